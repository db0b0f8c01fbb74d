#ifndef TRIVIUM_GRAMMAR_SHAPE_H_
#define TRIVIUM_GRAMMAR_SHAPE_H_

#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "grammar/algebra.h"

namespace trivium {

// What can be told of an expression without evaluating it.

inline bool IsVariable(const algebra::Expression& expression) {
  return expression.kind == algebra::Expression::Kind::kVariable;
}
inline bool IsConstant(const algebra::Expression& expression) {
  return expression.kind == algebra::Expression::Kind::kConstant;
}
template <typename... Functions>
bool IsCallOf(const algebra::Expression& expression, Functions... functions) {
  return expression.kind == algebra::Expression::Kind::kBuiltIn &&
         ((expression.function == functions) || ...);
}
inline bool IsSimpleLiteral(const algebra::Expression& expression) {
  return IsConstant(expression) &&
         expression.term.view().tag() == TermTag::kString;
}
// An IRI or a simple literal, which equals no term but itself.
inline bool IsOwnValue(const algebra::Expression& expression) {
  return IsConstant(expression) &&
         (expression.term.view().is_iri() ||
          expression.term.view().tag() == TermTag::kString);
}

// Whether two evaluations on one solution may differ, as with RAND and BNODE.
// Then the expression must be evaluated exactly where the algebra says.
bool IsVolatile(const algebra::Expression& expression);
bool HasExists(const algebra::Expression& expression);

// Whether it has one value throughout a query.
bool IsFixed(const algebra::Expression& expression);
// The one variable on whose term alone its value depends, if there is one.
std::optional<algebra::Variable> SoleVariable(
    const algebra::Expression& expression);
// Whether it asks its variables only for their kind, language or datatype.
bool ReadsOnlyForms(const algebra::Expression& expression);

inline algebra::Expression VariableExpression(algebra::Variable variable) {
  return {.kind = algebra::Expression::Kind::kVariable, .variable = variable};
}
inline algebra::Expression CallOf(algebra::Function function,
                                  std::vector<algebra::Expression> operands) {
  return {.kind = algebra::Expression::Kind::kBuiltIn,
          .function = function,
          .operands = std::move(operands)};
}
inline algebra::Expression ConstantExpression(Term term) {
  return {.kind = algebra::Expression::Kind::kConstant,
          .term = std::move(term)};
}
inline algebra::Expression ExpressionOf(const algebra::Node& node) {
  const Term* term = std::get_if<Term>(&node);
  return term != nullptr
             ? ConstantExpression(*term)
             : VariableExpression(std::get<algebra::Variable>(node));
}
inline algebra::Expression CallOf(std::string_view iri,
                                  std::vector<algebra::Expression> operands) {
  return {.kind = algebra::Expression::Kind::kIriCall,
          .term = Term::Iri(iri),
          .operands = std::move(operands)};
}
// Requires one or more.
inline algebra::Expression AllOf(
    std::span<const algebra::Expression> conditions) {
  return conditions.size() == 1
             ? conditions[0]
             : CallOf(algebra::Function::kAnd,
                      {conditions.begin(), conditions.end()});
}

}  // namespace trivium

#endif  // TRIVIUM_GRAMMAR_SHAPE_H_
