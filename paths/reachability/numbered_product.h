#ifndef TRIVIUM_PATHS_REACHABILITY_NUMBERED_PRODUCT_H_
#define TRIVIUM_PATHS_REACHABILITY_NUMBERED_PRODUCT_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "paths/automata/product_graph.h"
#include "paths/reachability/digraph.h"
#include "paths/reachability/layer.h"
#include "runtime/teamwork.h"

namespace trivium {

// A ProductGraph copied into a Digraph, with one Layer of vertices for each
// state. It leaves out vertices that no match of at least one step passes.
struct NumberedProduct {
  // Which matches it must keep. Only a node with edges both in and out can
  // match itself, so that loops may need a small part of the graph.
  enum class Matches { kAll, kLoops };

  // About the number of its edges, with some more for setting up its layers.
  static uint64_t EstimateSize(const ProductGraph& product, Matches matches);
  // Nothing if an index of it would take more than about so many bytes.
  // Requires that there is no view.
  static std::optional<NumberedProduct> Of(const ProductGraph& product,
                                           Matches matches, uint64_t bytes,
                                           Teamwork::Team& team);

  std::vector<Layer> layers;  // By state.
  // The states in which matches start and end. For a path such as p+, which
  // starts over wherever it ends, they are made one. That halves the graph, and
  // makes it `strict`: a match then takes at least one edge.
  State start = 0;
  State accept = 0;
  bool strict = false;
  Digraph graph;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_NUMBERED_PRODUCT_H_
