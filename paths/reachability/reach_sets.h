#ifndef TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_
#define TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_

#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "paths/reachability/condensation.h"
#include "paths/reachability/set_forest.h"
#include "runtime/teamwork.h"

namespace trivium {

// The ends that each component of a Condensation has in reach, in one
// direction. This runs the searches for all ends at once, with a bit for each
// (Then et al. 2014). As the graph is acyclic, one pass is enough: a
// component's set is the union of those of the next components, and its own
// ends.
//
// The ends are divided into windows, which threads take on separately.
class ReachSets {
 public:
  enum class Keep {
    kCounts,  // Then a set is freed once the pass has no more use for it.
    kSets,
  };
  // A place in the matches of one origin.
  struct Cursor {
    Vertex origin = 0;
    size_t window = 0;
    uint32_t next = 0;  // Within the window.
  };

  // It borrows `condensation`. The sets take at most about `bytes`.
  ReachSets(const Condensation& condensation, Direction direction, Keep keep,
            uint64_t bytes, uint32_t threads);

  // Goes on building, and returns whether all of it takes no more than `work`.
  // That does not depend on earlier calls. Only then may the rest be called,
  // which is thread-safe.
  bool CompleteWithin(uint64_t work, Teamwork::Team& team);

  // The number of matches of a node whose origin is in that component.
  uint32_t Count(Vertex origin) const {
    return counts_[origin] - (condensation_.MatchesWithin(origin) ? 0 : 1);
  }
  // With Keep::kSets, writes the next matches and returns their number, which
  // is 0 only at the end.
  size_t List(Cursor& cursor, std::span<Id> out) const;

 private:
  // The ends with numbers from `begin` up to `end`.
  struct Window {
    uint32_t begin;
    uint32_t end;
  };
  struct Pass {
    Window window;
    SetForest forest;
    std::vector<SetForest::Set> sets;  // For each component.
  };
  enum class Outcome { kDone, kOutOfWork, kOutOfMemory };

  static void Divide(Window window, uint32_t parts, std::vector<Window>& out);
  // Returns whether the window is no longer waiting.
  bool Take(Window window, uint64_t work, Interrupt& interrupt);
  Outcome Run(Pass& pass, uint64_t work, std::vector<uint32_t>& counts,
              Interrupt& interrupt) const;
  // Of the components that are `needed`, forgets those that no component after
  // `last` has an edge to, and frees their sets.
  void Collect(Pass& pass, Vertex last, std::vector<Vertex>& needed) const;

  const Condensation& condensation_;
  Direction direction_;
  Keep keep_;
  uint64_t most_nodes_;  // Of the forest of one pass.
  std::atomic<uint64_t> spent_ = 0;
  std::mutex mutex_;  // For the rest, while it is built.
  std::vector<Window> waiting_;
  bool failed_ = false;
  std::vector<uint32_t> counts_;
  std::vector<Pass> passes_;  // With Keep::kSets, as is the next.
  std::vector<Id> nodes_;     // Of the ends.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_
