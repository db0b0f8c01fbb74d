#ifndef TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_
#define TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_

#include <atomic>
#include <cstdint>
#include <list>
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
            uint64_t bytes);

  // Goes on building, and returns whether all of it takes no more than `work`.
  // That does not depend on earlier calls. Only then may the rest be called,
  // which is thread-safe.
  bool CompleteWithin(uint64_t work, Teamwork::Team& team);

  // The number of matches of a node whose origin is in that component.
  uint32_t Count(Vertex origin) const {
    return counts_[origin] - (condensation_.MatchesWithin(origin) ? 0 : 1);
  }
  // The rest needs Keep::kSets. `end` is another component, which has an end.
  bool Reaches(Vertex origin, Vertex end) const;
  // Writes the next matches and returns their number. If they do not fill
  // `out`, there are no more.
  size_t List(Cursor& cursor, std::span<Id> out) const;

 private:
  // The pass for the ends with numbers from `begin` up to `end`. It can be left
  // and taken up again.
  struct Pass {
    uint32_t begin;
    uint32_t end;
    SetForest forest{end - begin};
    Vertex next = 0;  // Of the components, in their order.
    // For each component, once the pass has begun.
    LargeArray<SetForest::Set> sets;
    LargeArray<uint32_t> counts;
    std::vector<Vertex> needed;  // Those whose sets are not freed.
    uint64_t collect_at = 0;     // In nodes of the forest.
    bool overflowed = false;
  };

  // Adds passes for equal parts of a window to those that wait.
  void Divide(uint32_t begin, uint32_t end, uint32_t parts);
  void Begin(Pass& pass) const;
  // Returns whether the pass has ended, and not the work.
  bool Continue(Pass& pass, uint64_t work, Interrupt& interrupt);
  void Visit(Pass& pass, Vertex component,
             std::vector<SetForest::Set>& operands, Interrupt& interrupt) const;
  // Frees the sets that no component after `last` has an edge to.
  void Collect(Pass& pass, Vertex last) const;
  void Finish(Pass& pass);

  const Condensation& condensation_;
  Direction direction_;
  Keep keep_;
  uint64_t most_nodes_;  // Of the forest of one pass.
  std::atomic<uint64_t> spent_ = 0;
  std::atomic<bool> failed_ = false;
  std::mutex mutex_;  // For the rest, while it is built.
  std::list<Pass> waiting_;
  LargeArray<uint32_t> counts_;
  std::vector<Pass> passes_;  // With Keep::kSets, as is the next.
  std::vector<Id> nodes_;     // Of the ends.
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_REACH_SETS_H_
