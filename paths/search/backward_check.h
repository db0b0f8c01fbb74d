#ifndef TRIVIUM_PATHS_SEARCH_BACKWARD_CHECK_H_
#define TRIVIUM_PATHS_SEARCH_BACKWARD_CHECK_H_

#include <cstdint>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "paths/automata/product_graph.h"
#include "paths/search/search.h"

namespace trivium {

// Decides whether single nodes are matches of a Search without finishing it,
// by searching back from each until the two meet.
//
// The forward search is advanced by as much as the checks cost, so their total
// is within a small factor of the cheaper of checking all and finishing it.
// What a check learns serves the later ones, as many nodes share ancestors.
class BackwardCheck {
 public:
  // `reversed` is the reverse of the product that `search` runs on.
  BackwardCheck(const ProductGraph& reversed, Search& search,
                Interrupt& interrupt)
      : reversed_(reversed), search_(search), interrupt_(interrupt) {}

  // To be called when the search starts over.
  void Forget();

  // Unless `advance` is set, the forward search stays where it is.
  bool Matches(Id node, bool advance);

 private:
  struct Entry {
    Id node;
    State state;
    size_t parent;
  };

  bool Expand(size_t index);
  bool Visit(Id node, State state, size_t parent);
  bool VisitOne(Id node, State state, size_t parent);
  void Pay(uint64_t edges);

  const ProductGraph& reversed_;
  Search& search_;
  Interrupt& interrupt_;
  std::vector<Entry> queue_;
  // For a vertex, kLeadsToOrigin or the number of the last check that saw it.
  absl::flat_hash_map<uint64_t, uint64_t> seen_;
  // For each check, whether what it saw needs no second look: it failed, or is
  // still running.
  std::vector<bool> closed_;
  bool advance_ = true;
  uint64_t debt_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_BACKWARD_CHECK_H_
