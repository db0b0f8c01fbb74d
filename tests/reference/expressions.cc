#include "tests/reference/expressions.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string>

#include "tests/reference/functions.h"

namespace trivium::reference {
namespace {

using enum algebra::Function;

Value Boolean(bool truth, Model& model) {
  return model.Intern(
      Term::Tagged(TermTag::kBoolean, truth ? "true" : "false"));
}

Value Not(Value value, Model& model) {
  return value != nullptr ? ApplyFunction(kNot, {value}, model) : nullptr;
}

Value Any(const std::vector<Value>& values, Model& model) {
  bool failed = false;
  for (const Value value : values) {
    if (IsTrue(value, model)) return Boolean(true, model);
    failed |= Not(value, model) == nullptr;
  }
  return failed ? nullptr : Boolean(false, model);
}

Value In(const std::vector<Value>& operands, Model& model) {
  std::vector<Value> tests;
  for (size_t i = 1; i < operands.size(); ++i)
    tests.push_back(
        operands[0] && operands[i]
            ? ApplyFunction(kEqual, {operands[0], operands[i]}, model)
            : nullptr);
  return Any(tests, model);
}

// Null for an error.
Value Apply(const algebra::Expression& call, std::vector<Value> operands,
            Model& model) {
  const Value first = operands.front();
  switch (call.kind == algebra::Expression::Kind::kBuiltIn ? call.function
                                                           : kStr) {
    case kOr:
      return Any(operands, model);
    case kAnd:
      for (Value& operand : operands) operand = Not(operand, model);
      return Not(Any(operands, model), model);
    case kIn:
      return In(operands, model);
    case kNotIn:
      return Not(In(operands, model), model);
    case kBound:
      return Boolean(first != nullptr, model);
    case kIf:
      return Not(first, model) != nullptr
                 ? operands[IsTrue(first, model) ? 1 : 2]
                 : nullptr;
    case kCoalesce:
      return first != nullptr ? first : operands.at(1);
    default:
      return std::ranges::count(operands, nullptr) > 0
                 ? nullptr
                 : ApplyFunction(call, operands, model);
  }
}

bool IsInexact(Value value) {
  return value->view().tag() == TermTag::kFloat ||
         value->view().tag() == TermTag::kDouble;
}

// Whether sums of such numbers are exact in a float, and so in any order.
bool IsRound(Value value) {
  const double number =
      std::strtod(std::string(value->view().value()).c_str(), nullptr);
  return value->view().value().size() < 8 && std::abs(number) < 64 &&
         number * 4 == std::floor(number * 4);
}

Value Sum(const std::vector<Value>& values, Model& model) {
  constexpr size_t kMostRound = 60'000;
  Value sum = MakeInteger(0, model);
  for (const Value value : values) {
    sum = value != nullptr ? ApplyFunction(kAdd, {sum, value}, model) : nullptr;
    if (sum == nullptr) return nullptr;
  }
  if (std::ranges::any_of(values, IsInexact) &&
      (values.size() > kMostRound || !std::ranges::all_of(values, IsRound)))
    throw NoVerdict("a sum that depends on its order");
  return sum;
}

}  // namespace

Value EvaluateExpression(const algebra::Expression& expression,
                         const Solution& solution, Model& model,
                         const ExistsTest& exists) {
  using Kind = algebra::Expression::Kind;
  if (expression.kind == Kind::kVariable) return solution[expression.variable];
  if (expression.kind == Kind::kConstant) return model.Intern(expression.term);
  if (expression.kind == Kind::kExists)
    return Boolean(exists(*expression.pattern, solution), model);
  std::vector<Value> operands;
  operands.reserve(expression.operands.size());
  for (const algebra::Expression& operand : expression.operands)
    operands.push_back(EvaluateExpression(operand, solution, model, exists));
  return Apply(expression, std::move(operands), model);
}

bool IsTrue(Value value, Model& model) {
  const Value negated = Not(value, model);
  return negated != nullptr && negated->view().value() == "false";
}

std::strong_ordering Order(Value left, Value right) {
  return left == right ? std::strong_ordering::equal
                       : SortKeyOf(left) <=> SortKeyOf(right);
}

Value Accumulate(algebra::Aggregate::Kind kind, std::vector<Value> values,
                 Model& model) {
  using enum algebra::Aggregate::Kind;
  if (kind == kSum || kind == kAvg) {
    const Value sum = Sum(values, model);
    if (kind == kSum || sum == nullptr || values.empty()) return sum;
    return ApplyFunction(kDivide, {sum, MakeInteger(std::ssize(values), model)},
                         model);
  }
  std::erase(values, nullptr);
  if (kind == kCount) return MakeInteger(std::ssize(values), model);
  if (values.empty()) return nullptr;
  const auto less = [](Value a, Value b) { return std::is_lt(Order(a, b)); };
  const Value best = kind == kMin ? std::ranges::min(values, less)
                                  : std::ranges::max(values, less);
  if (std::ranges::any_of(values, [best](Value each) {
        return each != best && std::is_eq(Order(each, best));
      }))
    throw NoVerdict("MIN or MAX of synonyms");
  return best;
}

Value MakeInteger(int64_t number, Model& model) {
  return model.Intern(Term::Tagged(TermTag::kInteger, std::to_string(number)));
}

}  // namespace trivium::reference
