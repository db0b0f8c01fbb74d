#ifndef TRIVIUM_PATHS_SEARCH_SEARCH_H_
#define TRIVIUM_PATHS_SEARCH_SEARCH_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "paths/automata/product_graph.h"
#include "paths/search/path_profile.h"
#include "paths/search/visited_set.h"
#include "runtime/interrupt.h"

namespace trivium {

// A breadth-first search of a ProductGraph from one node. It advances only as
// far as it is asked to, even within the neighbours of one node, so estimation,
// evaluation and membership tests all continue the same search.
class Search {
 public:
  struct StateNodes {
    VisitedSet visited;
    size_t expanded = 0;  // The first so many have had their edges followed.
    size_t level_end = 0;
  };

  // Neighbours that are too many to visit at once.
  struct LongList {
    IdSet nodes;
    State target;
    uint64_t taken = 0;
  };

  // `profile` may be null.
  Search(const ProductGraph& product, Interrupt& interrupt,
         SearchProfile* profile);

  // As in PathSettings. It only changes the order of the matches.
  void UseThreads(uint32_t threads, uint64_t nodes_per_thread) {
    threads_ = threads;
    nodes_per_thread_ = nodes_per_thread;
  }

  // Starts over from node ids.
  void Start(Id origin) { Start({&origin, 1}); }
  void Start(std::span<const Id> origins);

  // Starts over from vertices of the product, without the states that they
  // imply.
  void StartAt(std::span<const uint64_t> vertices);

  // Follows about `work` edges, but none after `most_depth` levels.
  void Advance(uint64_t work, uint32_t most_depth = ~uint32_t{0});
  // The same with no limit on the work.
  void Finish(uint32_t most_depth = ~uint32_t{0}) {
    Advance(kNever / 2, most_depth);
  }
  // Expands what is left of the level, but leaves its long lists unread.
  void ExpandLevel();

  bool done() const { return level_.empty() && long_lists_.empty(); }

  // The matches so far, nearest first.
  const std::vector<Id>& matches() const { return accepted_->nodes(); }

  bool Reached(Id node, State state) const {
    return states_[state].visited.Contains(node);
  }

  // Where it stands, for a PartialClosure.
  const std::vector<State>& reached_states() const { return touched_; }
  const StateNodes& nodes_in(State state) const { return states_[state]; }
  const std::vector<LongList>& long_lists() const { return long_lists_; }

  // No more than the number of matches in the end.
  uint64_t lower_bound() const {
    return std::max<uint64_t>(matches().size(), longest_match_list_);
  }

  // The number of levels that are complete.
  uint32_t depth() const { return depth_; }
  // The numbers of vertices in the level being expanded and the one before.
  uint64_t level_size() const { return level_size_; }
  uint64_t previous_level_size() const { return previous_level_size_; }
  uint64_t work() const { return work_; }

 private:
  void Clear();
  // Returns those that are new.
  std::span<const Id> Insert(State state, std::span<const Id> nodes);
  void EndStep(uint64_t work_before);
  void ExpandNodes(uint64_t limit);
  void Follow(const ProductGraph::Step& step, std::span<const Id> nodes,
              size_t parts);
  void TakeFromLongList(uint64_t limit);
  void Visit(State state, std::span<const Id> nodes);
  void StartLevel();
  void RecordLevel();

  const ProductGraph& product_;
  Interrupt& interrupt_;
  SearchProfile* profile_;
  std::vector<StateNodes> states_;
  const VisitedSet* accepted_;
  std::vector<State> touched_;
  std::vector<State> level_;  // Those with nodes to expand in this level.
  std::vector<LongList> long_lists_;
  uint32_t threads_ = 1;
  uint64_t nodes_per_thread_ = 0;
  absl::InlinedVector<Gathered, 1> found_{1};  // For each thread.
  uint64_t longest_match_list_ = 0;
  uint32_t depth_ = 0;
  uint64_t level_size_ = 0;
  uint64_t previous_level_size_ = 0;
  uint64_t work_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_SEARCH_H_
