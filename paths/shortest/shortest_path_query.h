#ifndef TRIVIUM_PATHS_SHORTEST_SHORTEST_PATH_QUERY_H_
#define TRIVIUM_PATHS_SHORTEST_SHORTEST_PATH_QUERY_H_

#include <array>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"
#include "paths/automata/automaton.h"
#include "paths/automata/rpq.h"

namespace trivium {

// A path expression, compiled to find its shortest paths. Its automaton is
// deterministic, so that a path in the graph is one path in the product graph.
class ShortestPathQuery {
 public:
  // Throws kLimit if the automaton would be huge.
  ShortestPathQuery(const algebra::Path& path,
                    absl::FunctionRef<Id(const Term&)> id_of);

  // The pairs that have a path.
  const Rpq& pairs() const { return pairs_; }
  const Automaton& automaton(Direction direction) const {
    return direction == Direction::kForward ? forward_ : backward_;
  }
  // No path has more edges.
  uint64_t longest() const { return longest_; }
  // Whether it only unites the accepting states, and no edge leads to it.
  bool IsUniting(State state) const { return state == uniting_; }

 private:
  Rpq pairs_;
  uint64_t longest_;
  Automaton forward_;
  Automaton backward_;
  State uniting_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SHORTEST_SHORTEST_PATH_QUERY_H_
