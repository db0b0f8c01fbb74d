#ifndef TRIVIUM_PLANNER_PLAN_PROPERTIES_H_
#define TRIVIUM_PLANNER_PLAN_PROPERTIES_H_

#include <vector>

#include "planner/plan.h"
#include "planner/variable_set.h"

namespace trivium {

// Whether no two of the plan's rows can agree on all of `variables`.
bool IsUniqueOn(const Plan& plan, const VariableSet& variables);

// Nodes that the active graph must have for the plan to have a row.
std::vector<Anchor> RequiredNodes(const Plan& plan);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PLAN_PROPERTIES_H_
