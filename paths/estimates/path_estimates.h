#ifndef TRIVIUM_PATHS_ESTIMATES_PATH_ESTIMATES_H_
#define TRIVIUM_PATHS_ESTIMATES_PATH_ESTIMATES_H_

#include <cstdint>

#include "paths/automata/rpq.h"
#include "paths/search/path_settings.h"
#include "runtime/interrupt.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// What each estimator makes of the number of a path's matches from one node.
struct PathEstimates {
  uint64_t shallow = 0;
  uint64_t bounded_search = 0;
  double random_walks = 0;
  double label_statistics = 0;
};

// These two are for reports. They share nothing with a query's evaluation. The
// bounded search stops at `rival`.
PathEstimates EstimateMatches(const Graph& graph, const Rpq& rpq,
                              Direction direction, Id node,
                              const PathSettings& settings, uint32_t walks,
                              uint64_t rival, Interrupt& interrupt);
uint64_t CountMatches(const Graph& graph, const Rpq& rpq, Direction direction,
                      Id node, Interrupt& interrupt);

}  // namespace trivium

#endif  // TRIVIUM_PATHS_ESTIMATES_PATH_ESTIMATES_H_
