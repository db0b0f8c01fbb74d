#ifndef TRIVIUM_PLANNER_PLAN_PROPERTIES_H_
#define TRIVIUM_PLANNER_PLAN_PROPERTIES_H_

#include <vector>

#include "grammar/variable_set.h"
#include "planner/plan.h"

namespace trivium {

// Whether no two of the plan's rows can agree on all of `variables`.
bool IsUniqueOn(const Plan& plan, const VariableSet& variables);

// Nodes that the active graph must have for the plan to have a row.
std::vector<Anchor> RequiredNodes(const Plan& plan);

// Follows first inputs down through the nodes that take each row as it comes
// and keep the order. Gives the first other one.
const Plan& StartOf(const Plan& plan);
Plan& StartOf(Plan& plan);

// Whether it starts at a multiway join, and copies of it on other threads can
// each take some of that join's rows.
bool IsPipeline(const Plan& plan, const QueryPlan& query);

// Those of the node itself.
std::vector<const algebra::Expression*> ExpressionsOf(const Plan& plan);

// The number of paths between two variables, each of which may build an index.
size_t CountOpenPaths(const QueryPlan& query);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PLAN_PROPERTIES_H_
