#include "executor/join/join_runner.h"

#include <utility>

#include "planner/order/policies.h"

namespace trivium {

JoinRunner::JoinRunner(const JoinSetting& setting,
                       std::unique_ptr<OrderPolicy> policy,
                       JoinProfile* profile, std::optional<JoinOrder>* order,
                       JoinWatcher* watcher)
    : setting_(setting), profile_(profile), policy_(std::move(policy)) {
  JoinSetting::Participants participants = setting_.MakeParticipants(profile);
  if (!policy_)
    policy_ = MakeOrderPolicy(setting_, participants, order ? *order : order_);
  join_.emplace(
      JoinProblem{setting.width,
                  std::move(participants),
                  {setting.conditions.begin(), setting.conditions.end()},
                  setting.plan.mode,
                  setting.plan.outputs.list()},
      *policy_, setting.interrupt, profile, watcher);
}

size_t JoinRunner::Append(Rows& out, size_t limit) {
  const Plan::Multiway& plan = setting_.plan;
  const bool weighted = plan.mode == JoinProblem::Mode::kWeighted;
  size_t count = 0;
  for (; count < limit && join_->Next(); ++count) {
    Id* row = out.Append(join_->row().data());
    if (weighted) row[plan.weight] = join_->weight();
  }
  return count;
}

}  // namespace trivium
