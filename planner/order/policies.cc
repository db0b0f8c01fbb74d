#include "planner/order/policies.h"

#include "planner/order/auto_order.h"
#include "planner/order/dynamic_orders.h"
#include "planner/order/planned_order.h"

namespace trivium {

std::unique_ptr<OrderPolicy> MakeOrderPolicy(
    const JoinSetting& setting, const JoinSetting::Participants& participants,
    std::optional<JoinOrder>& order) {
  switch (setting.options.strategy) {
    case Strategy::kAuto:
      return std::make_unique<AutoOrder>(setting, order);
    case Strategy::kReductionFactor:
      return std::make_unique<ReductionFactor>();
    case Strategy::kPathsFirst:
      return std::make_unique<PathsFirst>();
    case Strategy::kJoinsFirst:
      return std::make_unique<JoinsFirst>();
    case Strategy::kSampling:
    case Strategy::kSip:
      return std::make_unique<PlannedOrder>(setting, participants, order);
    case Strategy::kMinCardinality:
    case Strategy::kWaveplans:
      break;
  }
  return std::make_unique<MinCardinality>();
}

}  // namespace trivium
