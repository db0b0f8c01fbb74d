#ifndef TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_
#define TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_

#include "executor/join/splitting_join.h"
#include "executor/operator.h"
#include "executor/profile.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// Runs a Generic Join on the active graph, and a long one on several threads.
// Like all operators, it borrows the plan. `profile` may be null.
OperatorPtr MakeMultiway(const Plan::Multiway& plan,
                         ExpressionEnvironment& environment,
                         const PlanOptions& options, Splitting splitting,
                         OperatorProfile* profile, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_
