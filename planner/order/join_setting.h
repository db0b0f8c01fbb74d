#ifndef TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_
#define TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_

#include <memory>
#include <span>
#include <vector>

#include "planner/plan.h"
#include "wcoj/join_profile.h"

namespace trivium {

// One multiway join on one graph: what its participants and its order policy
// are made from. It borrows everything.
struct JoinSetting : JoinContext {
  using Participants = std::vector<std::unique_ptr<Participant>>;

  // One for each of the plan's patterns. `profile` may be null.
  Participants MakeParticipants(JoinProfile* profile) const {
    Participants made(plan.patterns.size());
    for (size_t i = 0; i < made.size(); ++i)
      made[i] = plan.patterns[i]->MakeParticipant(
          *this, profile ? profile->patterns[i].get() : nullptr);
    return made;
  }

  JoinProblem ProblemOf(Participants participants) const {
    return {width,
            std::move(participants),
            {conditions.begin(), conditions.end()},
            plan.mode,
            plan.outputs.list(),
            plan.leading,
            &graph,
            options.thresholds.batching};
  }

  const Plan::Multiway& plan;
  size_t width;
  std::span<const Condition> conditions;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_JOIN_SETTING_H_
