#ifndef TRIVIUM_GRAMMAR_EXPRESSIONS_H_
#define TRIVIUM_GRAMMAR_EXPRESSIONS_H_

#include <vector>

#include "grammar/algebra.h"
#include "grammar/shape.h"
#include "grammar/translation.h"

namespace trivium::syntax {

// The aggregates of one query, which SELECT, HAVING and ORDER BY collect.
struct Aggregates {
  std::vector<algebra::Variable> in_scope;  // What the * of COUNT stands for.
  std::vector<algebra::Aggregate> calls;
};

class Expressions {
 public:
  // An aggregate is added to `aggregates` and leaves the variable of its result
  // in its place. Without `aggregates` it is an error.
  explicit Expressions(Translation& translation,
                       Aggregates* aggregates = nullptr)
      : translation_(translation), aggregates_(aggregates) {}

  algebra::Expression Translate(const Sparql::ExpressionContext& expression);
  algebra::Expression Translate(const Sparql::ConstraintContext& constraint);
  algebra::Expression Translate(const Sparql::FunctionCallContext& call);
  // A constant, unless it has variables.
  algebra::Expression Translate(const Sparql::TripleTermContext& term);

 private:
  algebra::Expression Translate(const Sparql::ConjunctionContext& conjunction);
  algebra::Expression Translate(const Sparql::ComparisonContext& comparison);
  algebra::Expression Translate(const Sparql::SumContext& sum);
  algebra::Expression Translate(const Sparql::ProductContext& product);
  algebra::Expression Translate(const Sparql::UnaryContext& unary);
  algebra::Expression Translate(const Sparql::BuiltInCallContext& call);
  algebra::Expression Primary(const Sparql::UnaryContext& unary);
  algebra::Expression Function(const Sparql::BuiltInCallContext& call);
  algebra::Expression Aggregate(const Sparql::BuiltInCallContext& call);
  algebra::Expression IriCall(const Sparql::IriContext& name,
                              const Sparql::IriArgumentsContext& arguments);
  algebra::Expression Multiply(
      algebra::Expression first,
      const std::vector<Sparql::FactorContext*>& factors);

  // Translates `rules` as further operands of `call`.
  template <typename Rule>
  algebra::Expression WithOperands(algebra::Expression call,
                                   const std::vector<Rule*>& rules);

  algebra::Function Operator(const Token* token) const;

  Translation& translation_;
  Aggregates* aggregates_;
};

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_EXPRESSIONS_H_
