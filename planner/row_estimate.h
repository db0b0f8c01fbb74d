#ifndef TRIVIUM_PLANNER_ROW_ESTIMATE_H_
#define TRIVIUM_PLANNER_ROW_ESTIMATE_H_

#include "grammar/algebra.h"
#include "planner/catalog.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// A rough number of solutions of the pattern on its own, from the sizes of the
// tries. It serves only to order the operands that one Generic Join cannot
// take together.
double EstimateRows(const algebra::Pattern& pattern, const Graph* graph,
                    Catalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ROW_ESTIMATE_H_
