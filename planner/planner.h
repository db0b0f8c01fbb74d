#ifndef TRIVIUM_PLANNER_PLANNER_H_
#define TRIVIUM_PLANNER_PLANNER_H_

#include "grammar/algebra.h"
#include "planner/catalog.h"
#include "planner/plan.h"

namespace trivium {

// Plans the query's pattern. The plan borrows from `query`. The `bound`
// variables will be constants.
QueryPlan PlanQuery(const algebra::Query& query, const VariableSet& bound,
                    Catalog& catalog, Interrupt& interrupt);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PLANNER_H_
