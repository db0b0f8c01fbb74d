#ifndef TRIVIUM_PATHS_SEARCH_COMPONENTS_H_
#define TRIVIUM_PATHS_SEARCH_COMPONENTS_H_

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "paths/automata/product_graph.h"
#include "runtime/interrupt.h"

namespace trivium {

// The strongly connected components of a ProductGraph, by Tarjan's algorithm,
// for as much of it as can be reached from the vertices asked about.
class Components {
 public:
  Components(const ProductGraph& product, Interrupt& interrupt)
      : product_(product), interrupt_(interrupt) {}

  // Equal for two vertices exactly if each can be reached from the other.
  uint64_t Of(Id node, State state) {
    return Within(std::numeric_limits<uint64_t>::max(), node, state).value();
  }

  // The same, unless all calls together would then pass about `work` vertices
  // and edges. The next call goes on where this one stops.
  std::optional<uint64_t> Within(uint64_t work, Id node, State state);

 private:
  struct Target {
    Id node;
    State state;
  };

  struct Frame {
    uint64_t index;
    uint64_t low;
    size_t first_target;  // The frame owns targets_ from here on.
  };

  // Enters the vertex if it is new.
  uint64_t IndexOf(Target vertex);
  // Returns whether the depth-first search has ended.
  bool Continue(uint64_t work);
  void Enter(Target vertex, uint64_t index);
  void Leave();

  const ProductGraph& product_;
  Interrupt& interrupt_;
  absl::flat_hash_map<uint64_t, uint64_t> indexes_;  // In order of discovery.
  std::vector<uint64_t> components_;                 // By index.
  std::vector<uint64_t> open_;  // Indexes whose component is not complete.
  std::vector<Frame> frames_;
  std::vector<Target> targets_;
  uint64_t work_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_COMPONENTS_H_
