#ifndef TRIVIUM_PLANNER_ROW_ESTIMATE_H_
#define TRIVIUM_PLANNER_ROW_ESTIMATE_H_

#include "grammar/algebra.h"
#include "planner/catalog.h"
#include "runtime/interrupt.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// A rough number of solutions of the pattern on its own, from what its
// participants estimate. It serves only to order the operands that one Generic
// Join cannot take together. `width` is the number of variables so far.
double EstimateRows(const algebra::Pattern& pattern, const Graph* graph,
                    Catalog& catalog, size_t width, Interrupt& interrupt);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ROW_ESTIMATE_H_
