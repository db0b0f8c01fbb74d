#ifndef TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_
#define TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_

#include <cstdint>
#include <span>
#include <vector>

#include "paths/automata/product_graph.h"
#include "paths/search/search.h"
#include "wcoj/listing.h"

namespace trivium {

// The partial transitive closure (Aimonier-Davat et al.): a Search that is cut
// at a depth or a number of edges, with the frontier from which another must go
// on. It is cheap to repeat, so an index into its entries is all of its state.
class PartialClosure final : public Listing {
 public:
  // Runs `search`, which it borrows, from `origin`, or else from the vertices
  // of a `frontier`. Those are not entries again, and each of them is expanded,
  // however many edges it has.
  PartialClosure(const ProductGraph& product, Search& search, Limits limits,
                 Id origin, std::span<const uint64_t> frontier);

  uint64_t size() const override {
    return runs_.empty() ? 0 : runs_.back().end;
  }
  Id Read(uint64_t index, MarkSink marks) const override;
  bool exact() const override { return true; }
  uint64_t Find(Id id) const override;

 private:
  // Entries up to `end`: the last nodes that were visited in a state, or the
  // rest of a long list, which is read in place.
  struct Run {
    uint64_t end;
    State state;
    const Search::LongList* list;
  };

  bool HasEdges(Id node, State state) const;

  const ProductGraph& product_;
  const Search& search_;
  bool complete_;  // Then no one needs to hear of its vertices.
  std::vector<Run> runs_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PARTIAL_CLOSURE_H_
