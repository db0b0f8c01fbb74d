#ifndef TRIVIUM_PATHS_AUTOMATA_AUTOMATON_H_
#define TRIVIUM_PATHS_AUTOMATA_AUTOMATON_H_

#include <cstdint>
#include <vector>
#include "paths/automata/path_expression.h"

namespace trivium {

using State = uint32_t;

// A path expression as a nondeterministic automaton with one start and one
// accepting state. Its size is linear in the expression's, where a union normal
// form would be exponential.
class Automaton {
 public:
  struct Transition {
    Label label;
    State target = 0;
    const PathExpression* view = nullptr;  // Takes the place of the label.
  };

  // Borrows the views of `path`. Throws kLimit for a huge path.
  explicit Automaton(const PathExpression& path);

  // The automaton of the inverse path, with the same states. Requires that
  // there is no view.
  Automaton Reversed() const;

  size_t size() const { return states_.size(); }
  State start() const { return start_; }
  State accept() const { return accept_; }

  const std::vector<Transition>& transitions(State state) const {
    return states_[state].transitions;
  }

  // The other states that `state` leads to without a step.
  const std::vector<State>& implied(State state) const {
    return states_[state].implied;
  }

  bool Implies(State state, State other) const;

  // Whether the path of no steps matches.
  bool nullable() const { return Implies(start_, accept_); }

  // Whether two matches in a row are one, as for p* and p+.
  bool transitive() const { return Implies(accept_, start_); }

 private:
  struct Node {
    std::vector<Transition> transitions;
    std::vector<State> implied;
  };

  Automaton() = default;

  std::vector<Node> states_;
  State start_ = 0;
  State accept_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_AUTOMATA_AUTOMATON_H_
