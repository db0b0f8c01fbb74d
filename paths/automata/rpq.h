#ifndef TRIVIUM_PATHS_AUTOMATA_RPQ_H_
#define TRIVIUM_PATHS_AUTOMATA_RPQ_H_

#include <array>

#include "absl/functional/function_ref.h"
#include "grammar/algebra.h"
#include "paths/automata/automaton.h"
#include "storage/id.h"

namespace trivium {

// A regular path query: a path expression under set semantics, compiled for
// both directions. It does not depend on the graph.
class Rpq {
 public:
  Rpq(const algebra::Path& path, absl::FunctionRef<Id(const Term&)> id_of);

  const PathExpression& expression() const { return expression_; }
  PathExpression Towards(Direction direction) const {
    return direction == Direction::kForward ? expression_
                                            : expression_.Reversed();
  }
  const Automaton& automaton(Direction direction) const {
    return direction == Direction::kForward ? forward_ : backward_;
  }

  // Whether the path leads from a term that is not a node of the graph to that
  // term. By the standard, a path of length zero matches any constant but a
  // variable only at nodes, and a sequence has variables between its steps.
  bool MatchesOutsideGraph(bool constant_subject, bool constant_object) const {
    return outside_[constant_subject ? 1 : 0][constant_object ? 1 : 0];
  }

 private:
  PathExpression expression_;
  Automaton forward_;
  Automaton backward_;
  std::array<std::array<bool, 2>, 2> outside_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_AUTOMATA_RPQ_H_
