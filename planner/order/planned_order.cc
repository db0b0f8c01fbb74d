#include "planner/order/planned_order.h"

#include "planner/order/sampling.h"
#include "planner/order/sip.h"

namespace trivium {
namespace {

// Enough for every estimate of a usual query to get all its walks.
constexpr uint64_t kStepsPerWalk = 15;

}  // namespace

uint64_t PlannedOrder::Open(const Id* row) {
  const std::vector<Variable>& variables = setting_.plan.variables.list();
  bool same = bound_.has_value();
  if (!same) bound_.emplace(variables.size());
  for (size_t i = 0; i < variables.size(); ++i) {
    const bool is_bound = row[variables[i]] != kNoId;
    same &= (*bound_)[i] == is_bound;
    (*bound_)[i] = is_bound;
  }
  if (same) return kNever;

  const PlanOptions& options = setting_.options;
  order_ = options.strategy == Strategy::kSip
               ? OrderBySip(setting_, row)
               : OrderBySampling(setting_, row, options.walks * kStepsPerWalk);
  for (Participant* each : participants_) each->CheckIn(std::nullopt);
  for (const JoinOrder::Step& step : order_->steps)
    participants_[step.pattern]->CheckIn(step.check);
  return kNever;
}

}  // namespace trivium
