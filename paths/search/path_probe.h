#ifndef TRIVIUM_PATHS_SEARCH_PATH_PROBE_H_
#define TRIVIUM_PATHS_SEARCH_PATH_PROBE_H_

#include <array>
#include <cstdint>
#include <optional>

#include "paths/automata/product_graph.h"
#include "paths/automata/rpq.h"
#include "paths/search/search.h"
#include "paths/search/start_nodes.h"

namespace trivium {

// Answers questions about a path, each within a bound on its work. The search
// from each end is kept while that end stays the same. It borrows its
// arguments. All ends must be nodes of the graph.
class PathProbe {
 public:
  PathProbe(const Graph& graph, const Rpq& rpq, Interrupt& interrupt);

  const ProductGraph& product(Direction away) const {
    return ends_[static_cast<size_t>(away)].product;
  }
  const StartNodes& start_nodes(Direction away);

  // About the number of matches from `node`, or any number from `rival` up. It
  // is 0 only if there is none.
  uint64_t Estimate(Direction away, Id node, uint64_t rival, uint64_t work);

  // Whether the path leads from `subject` to `object`, if `work` is enough.
  std::optional<bool> Connects(Id subject, Id object, uint64_t work);
  // After that has not been enough, the direction that has spread less.
  Direction NarrowerDirection() const;

 private:
  struct End {
    End(const Graph& graph, const Automaton& automaton, Interrupt& interrupt)
        : product(graph, automaton), search(product, interrupt, nullptr) {}

    ProductGraph product;
    Search search;
    Id origin = kNoId;
    std::optional<StartNodes> start_nodes;
  };

  Search& From(Direction away, Id node);

  std::array<End, 2> ends_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_PATH_PROBE_H_
