#ifndef TRIVIUM_PATHS_SHORTEST_PATH_EDGE_H_
#define TRIVIUM_PATHS_SHORTEST_PATH_EDGE_H_

#include <compare>
#include <cstdint>

#include "storage/id.h"

namespace trivium {

// An edge of a product graph on a shortest path, in the direction of travel.
struct PathEdge {
  auto operator<=>(const PathEdge&) const = default;

  uint64_t position = 0;  // How many edges come before it.
  uint64_t from = 0;      // This and `to` are as ProductGraph::Vertex gives.
  Id predicate = kNoId;
  bool inverse = false;  // Whether it leads from an object to a subject.
  uint64_t to = 0;
};

// A number of paths or rows that stands for all from it on.
inline constexpr uint64_t kCountless = ~uint64_t{0};

inline uint64_t AddPaths(uint64_t left, uint64_t right) {
  return __builtin_add_overflow(left, right, &left) ? kCountless : left;
}
inline uint64_t MultiplyPaths(uint64_t left, uint64_t right) {
  return __builtin_mul_overflow(left, right, &left) ? kCountless : left;
}

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_PATH_EDGE_H_
