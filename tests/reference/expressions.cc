#include "tests/reference/expressions.h"

#include <algorithm>
#include <string>

namespace trivium::reference {
namespace {

using enum algebra::Function;

bool Is(Value value, TermTag tag) {
  return value != nullptr && value->view().tag() == tag;
}

bool IsLiteral(Value value) {
  return value != nullptr && value->view().is_literal();
}

int64_t IntegerOf(Value value) {
  return std::stoll(std::string(value->view().value()));
}

bool AreUnlikeLiterals(Value left, Value right) {
  return IsLiteral(left) && IsLiteral(right) && !Is(left, right->view().tag());
}

// Each function gives null for an error.
class Operators {
 public:
  explicit Operators(Model& model) : model_(model) {}

  Value Apply(algebra::Function function, const std::vector<Value>& operands) {
    const Value first = operands.front();
    switch (function) {
      case kOr:
        return Any(operands);
      case kAnd:
        return Not(Any(Map(operands, [&](Value v) { return Not(v); })));
      case kNot:
        return Not(first);
      case kIn:
        return Any(Map({operands.begin() + 1, operands.end()},
                       [&](Value v) { return Equal(first, v); }));
      case kNotIn:
        return Not(Apply(kIn, operands));
      case kBound:
        return Boolean(first != nullptr);
      case kIf:
        return IsLiteral(first) ? operands[IsTrue(first) ? 1 : 2] : nullptr;
      case kCoalesce:
        return first != nullptr ? first : operands.at(1);
      default:
        if (std::ranges::count(operands, nullptr) > 0) return nullptr;
        return ApplyStrict(function, first, operands.back());
    }
  }

  Value Boolean(bool truth) {
    return model_.Intern(
        Term::Tagged(TermTag::kBoolean, truth ? "true" : "false"));
  }

 private:
  Value ApplyStrict(algebra::Function function, Value left, Value right) {
    switch (function) {
      case kIsIri:
        return Boolean(left->view().is_iri());
      case kIsLiteral:
        return Boolean(IsLiteral(left));
      case kSameTerm:
        return Boolean(left == right);
      case kEqual:
        return Equal(left, right);
      case kNotEqual:
        return Not(Equal(left, right));
      case kLess:
        if (!IsLiteral(left) || !Is(right, left->view().tag())) return nullptr;
        return Boolean(std::is_lt(Order(left, right)));
      case kGreaterOrEqual:
        return Not(ApplyStrict(kLess, left, right));
      case kAdd:
        return Accumulate(algebra::Aggregate::Kind::kSum, {left, right},
                          model_);
      default:
        throw std::logic_error("the reference lacks an operator");
    }
  }

  // Generated integers are canonical, so equal values are equal terms.
  Value Equal(Value left, Value right) {
    if (left == nullptr || right == nullptr) return nullptr;
    if (AreUnlikeLiterals(left, right)) throw NoVerdict("= on unlike types");
    return Boolean(left == right);
  }

  Value Not(Value value) {
    return IsLiteral(value) ? Boolean(!IsTrue(value)) : nullptr;
  }

  Value Any(const std::vector<Value>& values) {
    if (std::ranges::any_of(values, IsTrue)) return Boolean(true);
    return std::ranges::all_of(values, IsLiteral) ? Boolean(false) : nullptr;
  }

  static std::vector<Value> Map(std::vector<Value> values,
                                const std::function<Value(Value)>& function) {
    for (Value& value : values) value = function(value);
    return values;
  }

  Model& model_;
};

}  // namespace

Value EvaluateExpression(const algebra::Expression& expression,
                         const Solution& solution, Model& model,
                         const ExistsTest& exists) {
  using Kind = algebra::Expression::Kind;
  if (expression.kind == Kind::kVariable) return solution[expression.variable];
  if (expression.kind == Kind::kConstant) return model.Intern(expression.term);
  if (expression.kind == Kind::kExists) {
    return Operators(model).Boolean(exists(*expression.pattern, solution));
  }
  std::vector<Value> operands;
  operands.reserve(expression.operands.size());
  for (const algebra::Expression& operand : expression.operands) {
    operands.push_back(EvaluateExpression(operand, solution, model, exists));
  }
  return Operators(model).Apply(expression.function, operands);
}

bool IsTrue(Value value) {
  if (Is(value, TermTag::kBoolean)) return value->view().value() == "true";
  if (Is(value, TermTag::kInteger)) return IntegerOf(value) != 0;
  return Is(value, TermTag::kString) && !value->view().value().empty();
}

std::strong_ordering Order(Value left, Value right) {
  const auto rank = [](Value value) {
    return value == nullptr ? 0 : IsLiteral(value) ? 2 : 1;
  };
  if (left == right || rank(left) != rank(right)) {
    return rank(left) <=> rank(right);
  }
  if (AreUnlikeLiterals(left, right)) throw NoVerdict("order of unlike types");
  if (Is(left, TermTag::kInteger)) return IntegerOf(left) <=> IntegerOf(right);
  return left->view().value() <=> right->view().value();
}

Value Accumulate(algebra::Aggregate::Kind kind,
                 const std::vector<Value>& values, Model& model) {
  using enum algebra::Aggregate::Kind;
  const int64_t errors = std::ranges::count(values, nullptr);
  if (kind == kCount) return MakeInteger(std::ssize(values) - errors, model);
  if (kind == kSum) {
    int64_t sum = 0;
    for (const Value value : values) {
      if (!Is(value, TermTag::kInteger)) return nullptr;
      sum += IntegerOf(value);
    }
    return MakeInteger(sum, model);
  }
  if (errors == std::ssize(values)) return nullptr;
  if (errors > 0) throw NoVerdict("MIN or MAX of an error");
  const auto less = [](Value a, Value b) { return std::is_lt(Order(a, b)); };
  return kind == kMin ? std::ranges::min(values, less)
                      : std::ranges::max(values, less);
}

Value MakeInteger(int64_t number, Model& model) {
  return model.Intern(Term::Tagged(TermTag::kInteger, std::to_string(number)));
}

}  // namespace trivium::reference
