#ifndef TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_

#include <memory>
#include <vector>

#include "executor/join/seed_batches.h"
#include "executor/operator.h"
#include "executor/operators/row_filter.h"
#include "planner/plan.h"

namespace trivium {

// Operators that combine inputs.

// The input that runs for the rows of another.
struct RightSide {
  OperatorPtr singly;
  std::unique_ptr<SeedBatches> batches;  // The same, if it is a multiway join.
  Upcoming& upcoming;                    // That of its scope.
};

// Join and OPTIONAL. `conditions` are the plan's, and the batches have them
// too.
OperatorPtr MakeSeededJoin(const Plan::SeededJoin& plan, RowFilter conditions,
                           OperatorPtr left, RightSide right,
                           const Scope& scope);
OperatorPtr MakeMinus(const Plan::Minus& plan, OperatorPtr left,
                      RightSide right, const Scope& scope);
// `substituted` is that of the right side's scope.
OperatorPtr MakeLateral(OperatorPtr left, OperatorPtr right, Id* substituted,
                        const Scope& scope);

OperatorPtr MakeUnion(std::vector<OperatorPtr> inputs);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_
