#ifndef TRIVIUM_PATHS_SHORTEST_PATH_SUMMARIES_H_
#define TRIVIUM_PATHS_SHORTEST_PATH_SUMMARIES_H_

#include <cstdint>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/numeric/int128.h"
#include "paths/shortest/levels.h"
#include "paths/shortest/path_edge.h"

namespace trivium {

// For the vertices of some Levels that are asked about: how many shortest paths
// join each with the origin, and which of them is the chosen one.
//
// Each edge has a pseudorandom weight, and the chosen path is the lightest. So
// a pair gets the same path from whichever end it is searched.
class PathSummaries {
 public:
  struct Summary {
    uint64_t vertex;
    uint32_t level;
    uint64_t paths;
    // The rest is of the chosen path.
    absl::uint128 weight;
    size_t parent;  // Its summary.
    PathEdge edge;  // To or from that.
  };

  // It borrows `levels`.
  explicit PathSummaries(Levels& levels) : levels_(levels) {}

  // To be called when the levels start over.
  void Forget();
  // Lasts until the next call.
  const Summary& Of(uint64_t vertex, uint32_t level);
  // Adds the edges of the chosen path, from the vertex to the origin.
  void AppendChosen(uint64_t vertex, uint32_t level,
                    std::vector<PathEdge>& edges);

 private:
  struct Link {
    size_t child;
    size_t parent;
    PathEdge edge;
  };

  // Adds an empty summary if there is none.
  size_t IndexOf(uint64_t vertex, uint32_t level);

  Levels& levels_;
  absl::flat_hash_map<uint64_t, size_t> indexes_;
  std::vector<Summary> summaries_;
  std::vector<Link> links_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_PATH_SUMMARIES_H_
