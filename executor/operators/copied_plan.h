#ifndef TRIVIUM_EXECUTOR_OPERATORS_COPIED_PLAN_H_
#define TRIVIUM_EXECUTOR_OPERATORS_COPIED_PLAN_H_

#include "executor/operators/operator_builder.h"
#include "executor/plan_copy.h"

namespace trivium {

// Copies `scope` of `builder`, both of which must outlive the copier.
PlanCopier MakePlanCopier(const OperatorBuilder& builder, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_COPIED_PLAN_H_
