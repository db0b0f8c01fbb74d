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
  join_.emplace(setting.ProblemOf(std::move(participants)), *policy_,
                setting.interrupt, profile, watcher);
}

size_t JoinRunner::Append(Rows& out, size_t limit) {
  const Plan::Multiway& plan = setting_.plan;
  const bool weighted = plan.mode == JoinProblem::Mode::kWeighted;
  size_t count = 0;
  while (count < limit && join_->Next()) {
    const std::optional<PartialsRun> run = join_->TakeRun(limit - count);
    if (!run) {
      Id* row = out.Append(join_->row().data());
      if (weighted) row[plan.weight] = join_->weight();
      setting_.interrupt.Charge(kWorkOfRow);
      ++count;
      continue;
    }
    const auto [table, begin, size, factor] = *run;
    const size_t first = out.size();
    out.AppendCopies(join_->row().data(), size);
    for (size_t i = 0; i < table->variables().size(); ++i)
      out.SetColumn(first, table->variables()[i],
                    {table->column(i) + begin, size});
    for (size_t i = 0; weighted && i < size; ++i)
      out[first + i][plan.weight] =
          MultiplyCounts(factor, table->WeightOf(begin + i));
    setting_.interrupt.Charge(size);
    count += size;
  }
  setting_.interrupt.Charge(kWorkOfRow);
  return count;
}

}  // namespace trivium
