#ifndef TRIVIUM_PATHS_SHORTEST_SHORTEST_PATHS_H_
#define TRIVIUM_PATHS_SHORTEST_SHORTEST_PATHS_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "paths/automata/product_graph.h"
#include "paths/shortest/levels.h"
#include "paths/shortest/path_dag.h"
#include "paths/shortest/path_summaries.h"
#include "paths/shortest/shortest_path_query.h"

namespace trivium {

// Finds the shortest paths of a query between nodes of one graph. It has a
// search from each end, and keeps one for as long as its node stays the same.
// It borrows its arguments but `settings`.
class ShortestPaths {
 public:
  // The nodes at the far end of some paths of one length.
  struct Ends {
    std::span<const Id> nodes;
    uint64_t length = 0;
  };

  ShortestPaths(const ShortestPathQuery& query, const Graph& graph,
                const PathSettings& settings, Interrupt& interrupt);
  ShortestPaths(const ShortestPaths&) = delete;
  ShortestPaths& operator=(const ShortestPaths&) = delete;

  const ProductGraph& product() const { return products_[0]; }

  // From one node to all. NextEnds then gives them, the nearest first, and at
  // last none. They last until its next call, if Connect is only asked for
  // them.
  void Spread(Direction away, Id origin);
  Ends NextEnds();

  // Between two nodes, from both. Returns the length, if there is a path.
  std::optional<uint64_t> Connect(Id subject, Id object);
  // These are of the pair that has been connected last.
  uint64_t Count();
  void Chosen(std::vector<PathEdge>& path);
  PathDag All();

 private:
  struct Side {
    Levels levels;
    PathSummaries summaries{levels};
    // What the other side has spent while this one stayed, less what this one
    // has. A search that serves many pairs may so go further.
    uint64_t credit = 0;
    uint32_t meeting_level = 0;
  };

  // Returns whether it was at another node.
  static bool MoveTo(Side& side, Id origin);
  // Looks for the last level of a side among all of the other's. Unless the
  // side `is_new`, no earlier level is among those.
  bool Meet(size_t side, bool is_new);
  void DeepenUntilMeeting();

  const ShortestPathQuery& query_;
  std::array<ProductGraph, 2> products_;  // This and the next by Direction.
  std::array<Side, 2> sides_;
  Interrupt& interrupt_;
  Direction spreading_ = Direction::kForward;
  uint32_t next_level_ = 0;
  // The vertices, at the meeting level of both sides, of which each of the
  // pair's shortest paths has one.
  std::vector<uint64_t> meeting_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_SHORTEST_PATHS_H_
