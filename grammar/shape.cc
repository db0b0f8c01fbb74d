#include "grammar/shape.h"

#include <algorithm>

namespace trivium {
namespace {

using algebra::Expression;
using enum algebra::Function;

bool IsVolatileCall(const Expression& expression) {
  return IsCallOf(expression, kRand, kBnode, kUuid, kStrUuid);
}

// Returns false if it has a second variable, or depends on more than variables.
bool FindSoleVariable(const Expression& expression,
                      std::optional<algebra::Variable>& found) {
  if (IsVariable(expression))
    return expression.variable ==
           found.emplace(found.value_or(expression.variable));
  return !IsVolatileCall(expression) && !expression.pattern &&
         std::ranges::all_of(expression.operands, [&](const Expression& each) {
           return FindSoleVariable(each, found);
         });
}

}  // namespace

bool IsVolatile(const Expression& expression) {
  return IsVolatileCall(expression) ||
         std::ranges::any_of(expression.operands, IsVolatile);
}

bool HasExists(const Expression& expression) {
  return expression.kind == Expression::Kind::kExists ||
         std::ranges::any_of(expression.operands, HasExists);
}

bool IsFixed(const Expression& expression) {
  return !IsVariable(expression) && !expression.pattern &&
         !IsVolatileCall(expression) &&
         std::ranges::all_of(expression.operands, IsFixed);
}

std::optional<algebra::Variable> SoleVariable(const Expression& expression) {
  std::optional<algebra::Variable> found;
  return FindSoleVariable(expression, found) ? found : std::nullopt;
}

bool ReadsOnlyForms(const Expression& expression) {
  if (IsCallOf(expression, kLang, kDatatype, kIsIri, kIsBlank, kIsLiteral,
               kIsNumeric, kIsTriple, kLangDir, kHasLang, kHasLangDir,
               kBound) &&
      IsVariable(expression.operands[0]))
    return true;
  return !IsVariable(expression) &&
         std::ranges::all_of(expression.operands, ReadsOnlyForms);
}

}  // namespace trivium
