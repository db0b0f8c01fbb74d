#ifndef TRIVIUM_PATHS_REACHABILITY_GIANT_COMPONENT_H_
#define TRIVIUM_PATHS_REACHABILITY_GIANT_COMPONENT_H_

#include <cstdint>
#include <vector>

#include "paths/reachability/digraph.h"
#include "runtime/interrupt.h"

namespace trivium {

// A set of vertices, at a bit for each of the graph's.
class VertexSet {
 public:
  explicit VertexSet(Vertex size) : words_(size / 64 + 1) {}

  bool Contains(Vertex vertex) const {
    return (words_[vertex / 64] >> (vertex % 64) & 1) != 0;
  }
  void Insert(Vertex vertex) {
    words_[vertex / 64] |= uint64_t{1} << (vertex % 64);
  }

 private:
  std::vector<uint64_t> words_;
};

// A strongly connected component that is likely to be the largest, or no
// vertex.
//
// In a network, one component mostly has nearly all vertices. It is what a
// search from one of them finds both forward and backward. Breadth-first
// searches overlap their cache misses, and so are several times as fast as
// Tarjan's algorithm, which then only has to do the rest.
VertexSet GiantComponent(const Digraph& graph, Interrupt& interrupt);

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_GIANT_COMPONENT_H_
