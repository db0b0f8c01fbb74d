#ifndef TRIVIUM_PLANNER_DISTANCE_RINGS_H_
#define TRIVIUM_PLANNER_DISTANCE_RINGS_H_

#include <cstdint>
#include <vector>

#include "planner/catalog.h"

namespace trivium {

// For a sort by the distance from a constant, of which only `limit` rows are
// read: the same sort for each of some rings around that constant, from the
// inside out. An index finds the rows of a ring, and the outer ones rarely run.
// Empty for any other sort.
std::vector<algebra::OrderBy> DistanceRings(const algebra::OrderBy& order,
                                            uint64_t limit, const Graph& graph,
                                            Catalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_DISTANCE_RINGS_H_
