#ifndef TRIVIUM_EXECUTOR_OPERATORS_VALUES_H_
#define TRIVIUM_EXECUTOR_OPERATORS_VALUES_H_

#include "executor/operator.h"
#include "planner/plan.h"

namespace trivium {

OperatorPtr MakeValues(const Plan::Values& plan, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_VALUES_H_
