#ifndef TRIVIUM_EXECUTOR_OPERATORS_SHORTEST_PATHS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_SHORTEST_PATHS_H_

#include "executor/operator.h"
#include "executor/operators/row_filter.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// Gives the rows of a path: block, for the ends that its seed binds.
OperatorPtr MakeShortestPaths(const Plan::ShortestPaths& plan,
                              RowFilter conditions, const PlanOptions& options,
                              TermSource& terms, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_SHORTEST_PATHS_H_
