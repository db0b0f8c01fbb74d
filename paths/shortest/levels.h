#ifndef TRIVIUM_PATHS_SHORTEST_LEVELS_H_
#define TRIVIUM_PATHS_SHORTEST_LEVELS_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/functional/function_ref.h"
#include "paths/automata/product_graph.h"
#include "paths/search/path_settings.h"
#include "paths/search/search.h"
#include "paths/shortest/path_edge.h"

namespace trivium {

// A Search that goes a whole level at a time, and so knows how far each vertex
// is from its origin. It records no edges: the few that a path needs are found
// again, among the edges into its vertices.
class Levels {
 public:
  // The nodes of one level in one state.
  struct Run {
    State state;
    size_t begin;
    size_t end;
  };

  // `product` leads `away` from the origin, and `reversed` back. It borrows
  // both.
  Levels(const ProductGraph& product, const ProductGraph& reversed,
         Direction away, const PathSettings& settings, Interrupt& interrupt);

  // kNoId before Start, and after Forget.
  Id origin() const { return origin_; }
  void Start(Id origin);
  void Forget() { origin_ = kNoId; }

  // The last level. That of the origin is 0.
  uint32_t depth() const { return first_runs_.size() - 2; }
  // Adds a level, or returns false if there is none.
  bool Deepen();
  // About how many edges that would follow.
  uint64_t CostOfDeepening();

  // These last until Deepen.
  std::span<const Run> RunsAt(uint32_t level) const {
    return std::span(runs_).subspan(
        first_runs_[level], first_runs_[level + 1] - first_runs_[level]);
  }
  std::span<const Id> NodesOf(const Run& run) const {
    return std::span(search_.nodes_in(run.state).visited.nodes())
        .subspan(run.begin, run.end - run.begin);
  }
  std::span<const Id> NodesAt(uint32_t level, State state) const;

  bool Reached(Id node, State state) const {
    return search_.Reached(node, state);
  }
  // Requires that the vertex is reached.
  uint32_t LevelOf(uint64_t vertex);
  // Calls `visit` with each vertex of the level before that has an edge to this
  // one, and with that edge, which has no position yet.
  void ForEachParent(
      uint64_t vertex, uint32_t level,
      absl::FunctionRef<void(uint64_t parent, const PathEdge& edge)> visit);

 private:
  // Returns whether the search has found anything since the last call.
  bool AddLevel();
  void IndexNextLevel();

  const ProductGraph& product_;
  const ProductGraph& reversed_;
  Direction away_;
  Interrupt& interrupt_;
  Search search_;
  Id origin_ = kNoId;
  std::vector<Run> runs_;
  std::vector<size_t> first_runs_;  // Of each level, and last the end.
  std::vector<size_t> in_runs_;     // For each state, so many of its nodes.
  std::optional<uint64_t> cost_;
  // The level of each vertex, for so many levels.
  absl::flat_hash_map<uint64_t, uint32_t> levels_;
  uint32_t indexed_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_LEVELS_H_
