#include "expressions/compiler/conditions.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "expressions/comparison.h"
#include "grammar/shape.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;
using enum algebra::Function;

NodePtr Not(NodePtr operand) {
  return MakeCondition([operand = std::move(operand)](const Id* row) {
    const Truth truth = operand->Test(row);
    return truth ? Truth(!*truth) : truth;
  });
}

// || if `decisive` is true, otherwise &&. That value prevails over an error.
template <typename Test>
Truth Connect(bool decisive, const Nodes& operands, Test test) {
  Truth result = !decisive;
  for (const NodePtr& operand : operands) {
    const Truth truth = test(*operand);
    if (truth == decisive) return truth;
    if (!truth) result.reset();
  }
  return result;
}

NodePtr Connective(bool decisive, Nodes operands) {
  return MakeCondition([=, operands = std::move(operands)](const Id* row) {
    return Connect(decisive, operands,
                   [row](Node& operand) { return operand.Test(row); });
  });
}

template <typename Holds>
NodePtr Comparison(Nodes operands, Holds holds) {
  return MakeCondition([=, operands = std::move(operands)](const Id* row) {
    const auto order =
        Compare(operands[0]->Evaluate(row), operands[1]->Evaluate(row));
    return order ? Truth(holds(*order)) : std::nullopt;
  });
}

NodePtr ValueIn(NodePtr left, Nodes list) {
  return MakeCondition(
      [left = std::move(left), list = std::move(list)](const Id* row) {
        const Value& value = left->Evaluate(row);
        return Connect(true, list, [&](Node& item) {
          return Equal(value, item.Evaluate(row));
        });
      });
}

// Requires a list of one or more such constants.
NodePtr IdIn(const Expression& left, std::span<const Expression> list,
             Compiler& compiler) {
  TermSource& terms = compiler.terms();
  absl::flat_hash_set<Id> ids;
  bool has_literal = false;
  for (const Expression& item : list) {
    ids.insert(terms.Intern(item.term.view()));
    has_literal |= item.term.view().is_literal();
  }
  return MakeCondition([&terms, has_literal, ids = std::move(ids),
                        variable = left.variable,
                        node = compiler.Compile(left)](const Id* row) -> Truth {
    const Id id = terms.Tighten(row[variable]);
    if (id == kNoId) return std::nullopt;
    if (ids.contains(id)) return true;
    const bool unknown = has_literal && IsLiteral(terms.TagOf(id)) &&
                         !IsString(terms.TagOf(id)) &&
                         node->Evaluate(row).type() == Value::Type::kOther;
    return unknown ? std::nullopt : Truth(false);
  });
}

NodePtr In(const Expression& left, std::span<const Expression> list,
           Compiler& compiler) {
  if (IsVariable(left) && !list.empty() &&
      std::ranges::all_of(list, IsOwnValue)) {
    return IdIn(left, list, compiler);
  }
  return ValueIn(compiler.Compile(left), compiler.CompileAll(list));
}

NodePtr Equality(const Expression& a, const Expression& b, Compiler& compiler) {
  if (!IsVariable(b)) return In(a, {&b, 1}, compiler);
  NodePtr by_value = In(b, {&a, 1}, compiler);
  if (!IsVariable(a)) return by_value;
  return MakeCondition(
      [&terms = compiler.terms(), x = a.variable, y = b.variable,
       by_value = std::move(by_value)](const Id* row) -> Truth {
        if (row[x] == kNoId || row[y] == kNoId) return std::nullopt;
        if (IsIriOrBlank(terms.TagOf(row[x])))
          return terms.Tighten(row[x]) == terms.Tighten(row[y]);
        return by_value->Test(row);
      });
}

// Null if an operand is computed, as that would have to be interned.
NodePtr SameId(const Expression& call, Compiler& compiler) {
  for (const Expression& operand : call.operands) {
    if (!IsVariable(operand) && !IsConstant(operand)) return nullptr;
  }
  return MakeCondition(
      [&terms = compiler.terms(),
       operands = compiler.CompileAll(call.operands)](const Id* row) {
        const Id a = operands[0]->Intern(row, terms);
        const Id b = operands[1]->Intern(row, terms);
        return a == kNoId || b == kNoId ? std::nullopt : Truth(a == b);
      });
}

// Null unless the operand is a variable.
template <typename Test>
NodePtr HasTag(Test test, const Expression& operand, const TermSource& terms) {
  if (!IsVariable(operand)) return nullptr;
  return MakeCondition(
      [&terms, test, variable = operand.variable](const Id* row) -> Truth {
        if (row[variable] == kNoId) return std::nullopt;
        return test(terms.TagOf(row[variable]));
      });
}

}  // namespace

NodePtr CompileCondition(const Expression& call, Compiler& compiler) {
  const std::span<const Expression> in = call.operands;
  const TermSource& terms = compiler.terms();
  switch (call.function) {
    case kOr:
    case kAnd:
      return Connective(call.function == kOr, compiler.CompileAll(in));
    case kNot:
      return Not(compiler.Compile(in[0]));
    case kIn:
      return In(in[0], in.subspan(1), compiler);
    case kNotIn:
      return Not(In(in[0], in.subspan(1), compiler));
    case kEqual:
      return Equality(in[0], in[1], compiler);
    case kNotEqual:
      return Not(Equality(in[0], in[1], compiler));
    case kLess:
      return Comparison(compiler.CompileAll(in), [](auto o) { return o < 0; });
    case kLessOrEqual:
      return Comparison(compiler.CompileAll(in), [](auto o) { return o <= 0; });
    case kGreater:
      return Comparison(compiler.CompileAll(in), [](auto o) { return o > 0; });
    case kGreaterOrEqual:
      return Comparison(compiler.CompileAll(in), [](auto o) { return o >= 0; });
    case kBound:
      return MakeCondition([variable = in[0].variable](const Id* row) {
        return row[variable] != kNoId;
      });
    case kSameTerm:
      return SameId(call, compiler);
    case kIsBlank:
      return HasTag([](TermTag tag) { return tag == TermTag::kBlank; }, in[0],
                    terms);
    case kIsIri:
      return HasTag([](TermTag tag) { return tag == TermTag::kIri; }, in[0],
                    terms);
    case kIsTriple:
      return HasTag([](TermTag tag) { return tag == TermTag::kTriple; }, in[0],
                    terms);
    case kIsLiteral:
      return HasTag(IsLiteral, in[0], terms);
    default:
      return nullptr;
  }
}

}  // namespace trivium::expressions
