#ifndef TRIVIUM_EXECUTOR_GROUPING_GROUP_H_
#define TRIVIUM_EXECUTOR_GROUPING_GROUP_H_

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

OperatorPtr MakeGroup(const Plan::Group& plan,
                      ExpressionEnvironment& environment, OperatorPtr input,
                      const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_GROUPING_GROUP_H_
