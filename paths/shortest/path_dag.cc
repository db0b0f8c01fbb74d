#include "paths/shortest/path_dag.h"

#include <algorithm>
#include <utility>

namespace trivium {

PathDag::PathDag(std::vector<PathEdge> edges)
    : edges_(std::move(edges)), next_(edges_.size()), ways_(edges_.size()) {
  std::ranges::sort(edges_);
  for (size_t end = edges_.size(); end > 0;) {
    const PathEdge& last = edges_[end - 1];
    const size_t begin = EdgesFrom(last.position, last.from).begin;
    uint64_t ways = 0;
    for (size_t i = begin; i < end; ++i) {
      const Range next = EdgesFrom(edges_[i].position + 1, edges_[i].to);
      ways = AddPaths(ways, next.begin < next.end ? ways_[next.end - 1] : 1);
      next_[i] = next;
      ways_[i] = ways;
    }
    end = begin;
  }
}

PathDag::Range PathDag::EdgesFrom(uint64_t position, uint64_t vertex) const {
  const auto found = std::ranges::equal_range(
      edges_, std::pair(position, vertex), {},
      [](const PathEdge& edge) { return std::pair(edge.position, edge.from); });
  return {static_cast<size_t>(found.begin() - edges_.begin()),
          static_cast<size_t>(found.end() - edges_.begin())};
}

void PathDag::PathAt(uint64_t number, std::vector<PathEdge>& path) const {
  path.clear();
  for (Range range = EdgesFrom(0, edges_[0].from); range.begin < range.end;) {
    const size_t edge = std::upper_bound(ways_.begin() + range.begin,
                                         ways_.begin() + range.end, number) -
                        ways_.begin();
    if (edge > range.begin) number -= ways_[edge - 1];
    path.push_back(edges_[edge]);
    range = next_[edge];
  }
}

}  // namespace trivium
