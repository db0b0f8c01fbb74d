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
  // `profile` may be null.
  Search(const ProductGraph& product, Interrupt& interrupt,
         SearchProfile* profile);

  // As in PathSettings. It only changes the order of the matches.
  void UseThreads(uint32_t threads, uint64_t nodes_per_thread) {
    threads_ = threads;
    nodes_per_thread_ = nodes_per_thread;
  }

  // Starts over from `origin`, a node id.
  void Start(Id origin);

  // Follows about `work` edges.
  void Advance(uint64_t work);

  bool done() const { return level_.empty() && long_lists_.empty(); }

  // The matches so far, nearest first.
  const std::vector<Id>& matches() const { return accepted_->nodes(); }

  bool Reached(Id node, State state) const {
    return states_[state].visited.Contains(node);
  }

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
  struct StateNodes {
    VisitedSet visited;
    size_t expanded = 0;
    size_t level_end = 0;
  };

  struct LongList {
    IdSet nodes;
    State target;
    uint64_t taken = 0;
  };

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
