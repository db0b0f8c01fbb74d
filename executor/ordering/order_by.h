#ifndef TRIVIUM_EXECUTOR_ORDERING_ORDER_BY_H_
#define TRIVIUM_EXECUTOR_ORDERING_ORDER_BY_H_

#include <functional>

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// With a limit, it keeps only the best rows so far. `window` is that of the
// input's scope, if the plan has one.
OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        ExpressionEnvironment& environment, Window* window,
                        OperatorPtr input, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_ORDERING_ORDER_BY_H_
