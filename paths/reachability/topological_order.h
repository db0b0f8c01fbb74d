#ifndef TRIVIUM_PATHS_REACHABILITY_TOPOLOGICAL_ORDER_H_
#define TRIVIUM_PATHS_REACHABILITY_TOPOLOGICAL_ORDER_H_

#include <vector>

#include "paths/reachability/digraph.h"
#include "runtime/interrupt.h"

namespace trivium {

// Which of several vertices that become ready together goes first.
enum class Preference {
  // The one whose other predecessors were placed last. That keeps neighbours
  // close: a tree comes out in preorder, and a grid row by row.
  kNeighbours,
  // The one with the highest number. If the numbers are such an order, this is
  // its mirror image: a grid comes out column by column.
  kHighest,
};

// The vertices of an acyclic graph so that every edge leads to a later one, by
// Kahn's algorithm with a stack.
LargeArray<Vertex> TopologicalOrder(const Digraph& graph, Preference preference,
                                    Interrupt& interrupt);

// For each vertex, its place in `order`.
LargeArray<Vertex> PlacesIn(const LargeArray<Vertex>& order);

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_TOPOLOGICAL_ORDER_H_
