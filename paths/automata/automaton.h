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
    // A view or a counted repetition, to be taken in the label's direction in
    // the place of the label.
    const PathExpression* view = nullptr;
  };

  // Which counted repetitions are spelled out as states. The others are views.
  enum class Unroll { kShort, kAll };

  // What states imply takes space quadratic in their number.
  static constexpr State kMaxStates = 2000;

  // Borrows the views of `path`. Throws kLimit for a huge path.
  explicit Automaton(const PathExpression& path,
                     Unroll unroll = Unroll::kShort);

  // The automaton of the inverse path, with the same states. Requires that
  // it is not of a waveplan.
  Automaton Reversed() const;

  // One in which no edge fits two transitions of a state. The only empty
  // transitions lead to an accepting state that has no others. Requires that
  // there is no view, and throws kLimit if it would be huge.
  Automaton Determinized() const;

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
  bool HasViews() const;
  // Those of the edges with which a match can begin.
  std::vector<Label> FirstLabels() const;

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
