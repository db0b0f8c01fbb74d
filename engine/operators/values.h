#ifndef TRIVIUM_ENGINE_OPERATORS_VALUES_H_
#define TRIVIUM_ENGINE_OPERATORS_VALUES_H_

#include "engine/operators/operator.h"
#include "planner/plan.h"

namespace trivium {

OperatorPtr MakeValues(const Plan::Values& plan, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_OPERATORS_VALUES_H_
