#ifndef TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_
#define TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_

#include <optional>
#include <vector>

#include "wcoj/join/filtered_end.h"
#include "wcoj/join/filtered_start.h"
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
    const std::span<Intersection> usual = candidates().first(usual_);
    for (Intersection& candidate : usual) {
      interrupt_.Charge(kWorkOfPreparing * candidate.members().size());
      if (!candidate.Prepare()) return std::nullopt;
    }
    std::optional<size_t> chosen =
        usual.size() == 1 ? 0 : policy_.Choose(usual);
    if (filtered_) chosen = filtered_->Choose(candidates_, usual_, *chosen);
    return chosen && ends_ ? ends_->Choose(candidates_, *chosen) : chosen;
  }

 private:
  OrderPolicy& policy_;
  Interrupt& interrupt_;
  std::vector<Intersection> candidates_;
  // How many of them the policy chooses from. The others only have a filter.
  size_t usual_ = 0;
  std::optional<FilteredStart> filtered_;
  std::optional<FilteredEnd> ends_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_VARIABLE_CHOICE_H_
