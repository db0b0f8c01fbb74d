#ifndef TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_
#define TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_

#include <optional>
#include <vector>

#include "wcoj/join/intersection.h"
#include "wcoj/join/order_policy.h"

namespace trivium {

// The choice of the next variable among some that are unbound. It borrows its
// arguments, of which `profile` may be null.
class VariableChoice {
 public:
  // `unbound` ascends.
  VariableChoice(const JoinProblem& problem,
                 const std::vector<Variable>& unbound, Id* row,
                 OrderPolicy& policy, Interrupt& interrupt,
                 JoinProfile* profile);

  // The variables that may come next, each with its values.
  std::span<Intersection> candidates() { return candidates_; }

  // Prepares them under the row's bindings, and returns the index of the one
  // that the policy picks. Nothing if one has no values.
  std::optional<size_t> Choose() {
    // To prepare a participant takes a look-up in a trie.
    constexpr uint64_t kWorkOfPreparing = 8;
    for (Intersection& candidate : candidates_) {
      interrupt_.Charge(kWorkOfPreparing * candidate.members().size());
      if (!candidate.Prepare()) return std::nullopt;
    }
    return candidates_.size() == 1 ? 0 : policy_.Choose(candidates_);
  }

 private:
  OrderPolicy& policy_;
  Interrupt& interrupt_;
  std::vector<Intersection> candidates_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_
