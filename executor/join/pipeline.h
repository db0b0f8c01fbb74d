#ifndef TRIVIUM_EXECUTOR_JOIN_PIPELINE_H_
#define TRIVIUM_EXECUTOR_JOIN_PIPELINE_H_

#include <functional>

#include "executor/join/splitting_join.h"
#include "executor/operator.h"
#include "executor/plan_copy.h"
#include "planner/plan.h"

namespace trivium {

// A pipeline is a multiway join and the operators above it that take each row
// as it comes. If the join is split after its first rows have left, it ends
// early, and workers run the whole pipeline on the rest.
//
// `build` makes the operators from `top` down, with a join that is given the
// Handover.
OperatorPtr MakePipeline(const Plan& top,
                         const std::function<OperatorPtr(Handover&)>& build,
                         PlanCopier copier);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_PIPELINE_H_
