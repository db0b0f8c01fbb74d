#ifndef TRIVIUM_PATHS_SHORTEST_PATH_DAG_H_
#define TRIVIUM_PATHS_SHORTEST_PATH_DAG_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "paths/shortest/path_edge.h"

namespace trivium {

// All shortest paths of one pair, as the acyclic graph of their edges. There
// may be exponentially many paths, so each is only worked out when it is asked
// for.
class PathDag {
 public:
  PathDag() = default;
  // Each edge once, with its position, in any order.
  explicit PathDag(std::vector<PathEdge> edges);

  // They ascend.
  const std::vector<PathEdge>& edges() const { return edges_; }
  // The path with that number, from 0, in the order of their edges.
  void PathAt(uint64_t number, std::vector<PathEdge>& path) const;

 private:
  // The edges from one vertex.
  struct Range {
    size_t begin = 0;
    size_t end = 0;
  };

  Range EdgesFrom(uint64_t position, uint64_t vertex) const;

  std::vector<PathEdge> edges_;
  // For each edge: those that may follow it, and the number of ways to the end
  // that start with it or with an earlier edge from the same vertex.
  std::vector<Range> next_;
  std::vector<uint64_t> ways_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_PATH_DAG_H_
