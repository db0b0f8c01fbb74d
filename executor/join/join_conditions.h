#ifndef TRIVIUM_EXECUTOR_JOIN_JOIN_CONDITIONS_H_
#define TRIVIUM_EXECUTOR_JOIN_JOIN_CONDITIONS_H_

#include <span>
#include <vector>

#include <memory>
#include "executor/join/value_index.h"
#include "executor/operator.h"
#include "expressions/evaluation/expression.h"
#include "planner/plan.h"
#include "wcoj/join_problem.h"

namespace trivium {

// The tests of a multiway join, compiled for one thread.
class JoinConditions {
 public:
  // It borrows its arguments.
  JoinConditions(const Plan::Multiway& plan, ExpressionEnvironment& environment,
                 const Scope& scope);

  // `variables` are those of the join that it reads.
  void Add(const algebra::Expression& test, const VariableSet& variables);
  // Uses the indexes that the original has built. It must outlive this.
  void Borrow(const JoinConditions& original);

  std::span<const Condition> all() const { return conditions_; }

 private:
  ExpressionEnvironment& environment_;
  std::vector<std::unique_ptr<CompiledExpression>> tests_;
  std::vector<std::unique_ptr<ValueIndex>> indexes_;
  std::vector<Condition> conditions_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_JOIN_CONDITIONS_H_
