#ifndef TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_
#define TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/functional/function_ref.h"
#include "paths/automata/product_graph.h"

namespace trivium {

// The partial transitive closure (Aimonier-Davat et al.): what a search reaches
// within a depth, and the frontier from which another must go on. It searches a
// ProductGraph, so closures may nest.
//
// The search is breadth-first and also ends after a budget of edges. So it is
// cheap to repeat, and an index into its entries is all of its state.
class PartialClosure {
 public:
  struct Limits {
    uint32_t depth;  // At least 1.
    uint64_t edges;
  };

  enum class Mark : uint8_t {
    kNone,      // Nobody needs to hear of it.
    kExpanded,  // All that it leads to is among the entries.
    kFrontier,
  };

  // From a node.
  PartialClosure(const ProductGraph& product, Limits limits, Id origin);
  // From vertices of a frontier, which are not entries again. Each of them is
  // expanded, however many edges it has.
  PartialClosure(const ProductGraph& product, Limits limits,
                 std::span<const uint64_t> frontier);

  // The number of entries. Each is a node in some states.
  uint64_t size() const { return size_; }

  // The entry's node, if that is a match; otherwise kNoId. Calls `control` with
  // each of its vertices that has a mark.
  Id Read(uint64_t index,
          absl::FunctionRef<void(uint64_t vertex, Mark mark)> control) const;

  // An entry at which `node` is a match, if one is found at once.
  std::optional<uint64_t> Find(Id node) const;

  uint64_t work() const { return work_; }

 private:
  struct Entry {
    uint64_t vertex;
    Mark mark = Mark::kFrontier;
  };
  // Neighbours that are too many to search. They are read in place.
  struct List {
    IdSet nodes;
    State state;
  };

  void Add(uint64_t vertex);
  void Visit(Id node, State state);
  // Returns their number.
  uint64_t FindNeighbours(uint64_t vertex, std::vector<List>& lists) const;
  void Run(Limits limits);

  const ProductGraph& product_;
  std::vector<Entry> entries_;
  absl::flat_hash_set<uint64_t> seen_;
  size_t first_ = 0;  // Those before it are the given frontier.
  std::vector<List> long_lists_;
  std::vector<uint64_t> long_list_ends_;  // As indexes.
  uint64_t size_ = 0;
  uint64_t work_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_
