#ifndef TRIVIUM_PATHS_REACHABILITY_REACHABILITY_H_
#define TRIVIUM_PATHS_REACHABILITY_REACHABILITY_H_

#include <array>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "paths/automata/product_graph.h"
#include "paths/reachability/condensation.h"
#include "paths/reachability/reach_labels.h"
#include "paths/reachability/reach_sets.h"
#include "runtime/teamwork.h"

namespace trivium {

// The index of one path on one graph, which takes the place of a search from
// each node. Each part is built when a thread first asks for it, and lasts as
// long as this. Thread-safe.
class Reachability {
 public:
  // The thread that asks.
  struct Asker {
    const ProductGraph& product;  // Forward, and without views.
    const Interrupt& interrupt;
    uint32_t threads;
    // The most for the condensation with its labels. Each kind of sets may
    // take a quarter as much. It is the same for all askers.
    uint64_t bytes;
    // Likewise.
    NumberedProduct::Matches matches = NumberedProduct::Matches::kAll;
  };

  // Null if it would be too large. Otherwise, the rest may be called.
  const Condensation* condensation(const Asker& asker);
  const ReachLabels& labels(const Asker& asker);
  // Null if they would take more than so much work, or too much memory.
  const ReachSets* sets(const Asker& asker, Direction direction,
                        ReachSets::Keep keep, uint64_t work);

 private:
  Teamwork teamwork_;
  bool condensed_ = false;
  std::optional<Condensation> condensation_;
  std::optional<ReachLabels> labels_;
  // By Direction, then by ReachSets::Keep.
  std::array<std::array<std::optional<ReachSets>, 2>, 2> sets_;
};

// Lets the participants of one pattern share an index. It remembers only that
// of the last graph, as GRAPH goes through them in turn. Thread-safe.
class SharedReachability {
 public:
  std::shared_ptr<Reachability> Of(const Graph& graph);

 private:
  std::mutex mutex_;
  std::vector<GraphKey> members_;
  std::shared_ptr<Reachability> index_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_REACHABILITY_H_
