#include "executor/join/join_runner.h"

#include <utility>

#include "planner/order/policies.h"

namespace trivium {

JoinRunner::JoinRunner(const JoinSetting& setting,
                       std::unique_ptr<OrderPolicy> policy,
                       OperatorProfile* profile)
    : setting_(setting), policy_(std::move(policy)) {
  auto [participants, paths] = setting_.MakeParticipants(
      PathSettingsOf(setting.options),
      profile ? std::span(profile->paths) : std::span<PathProfile>());
  if (!policy_) {
    policy_ = MakeOrderPolicy(setting_, std::move(paths),
                              profile ? profile->order : order_);
  }
  join_.emplace(
      JoinProblem{setting.width,
                  std::move(participants),
                  {setting.conditions.begin(), setting.conditions.end()},
                  setting.plan.mode,
                  setting.plan.outputs.list()},
      *policy_, setting.interrupt, profile ? &profile->join : nullptr);
}

size_t JoinRunner::Append(Rows& out, size_t limit) {
  const Plan::Multiway& plan = setting_.plan;
  const bool weighted = plan.mode == JoinProblem::Mode::kWeighted;
  size_t count = 0;
  for (; count < limit && join_->Next(); ++count) {
    Id* row = out.Append(join_->row());
    if (weighted) row[plan.weight] = join_->weight();
  }
  return count;
}

}  // namespace trivium
