#ifndef TRIVIUM_PATHS_REACHABILITY_DIGRAPH_H_
#define TRIVIUM_PATHS_REACHABILITY_DIGRAPH_H_

#include <cstdint>
#include <numeric>
#include <span>

#include "runtime/large_array.h"

namespace trivium {

// Of a Digraph. They are numbered from 0.
using Vertex = uint32_t;
inline constexpr Vertex kNoVertex = ~Vertex{0};

// A directed graph in two arrays, of fewer than 2^32 vertices and edges.
struct Digraph {
  // `edges` is called twice, and each time calls its argument with the source
  // and the target of each edge. The edges of a vertex keep their order.
  template <typename Edges>
  static Digraph Of(Vertex size, Edges edges) {
    Digraph graph;
    LargeArray<uint32_t>& starts = graph.starts;
    starts.resize(size_t{size} + 2);
    edges([&](Vertex source, Vertex /*target*/) { ++starts[source + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    graph.targets.resize(starts.back());
    edges([&](Vertex source, Vertex target) {
      graph.targets[starts[source + 1]++] = target;
    });
    starts.pop_back();
    return graph;
  }

  Vertex size() const { return starts.size() - 1; }
  std::span<const Vertex> operator[](Vertex source) const {
    return {targets.data() + starts[source],
            targets.data() + starts[source + 1]};
  }

  LargeArray<uint32_t> starts = {0};  // In `targets`, and last the end.
  LargeArray<Vertex> targets;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_DIGRAPH_H_
