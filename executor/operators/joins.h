// Operators that combine inputs.

#ifndef TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_

#include <vector>

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// For these two, `upcoming` is that of the right input's scope.

// Join and OPTIONAL. An empty `condition` always holds.
OperatorPtr MakeSeededJoin(const Plan::SeededJoin& plan, RowTest condition,
                           OperatorPtr left, OperatorPtr right,
                           Upcoming& upcoming, const Scope& scope);

OperatorPtr MakeMinus(const Plan::Minus& plan, OperatorPtr left,
                      OperatorPtr right, Upcoming& upcoming,
                      const Scope& scope);

OperatorPtr MakeUnion(std::vector<OperatorPtr> inputs);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_JOINS_H_
