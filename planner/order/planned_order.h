#ifndef TRIVIUM_PLANNER_ORDER_PLANNED_ORDER_H_
#define TRIVIUM_PLANNER_ORDER_PLANNED_ORDER_H_

#include <optional>
#include <span>
#include <vector>

#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"
#include "wcoj/join/order_policy.h"

namespace trivium {

// Follows an order from sampling or from sideways information passing. That is
// planned anew when a seed binds other variables than the one before.
class PlannedOrder final : public OrderPolicy {
 public:
  // `participants` are the join's. The order is kept in `order`, for reports
  // too.
  PlannedOrder(const JoinSetting& setting,
               const JoinSetting::Participants& participants,
               std::optional<JoinOrder>& order)
      : setting_(setting), order_(order) {
    for (const auto& each : participants) participants_.push_back(each.get());
  }

  uint64_t Open(const Id* row) override;
  size_t Choose(std::span<Intersection> candidates) override {
    return order_->Choose(candidates);
  }

 private:
  const JoinSetting& setting_;
  std::vector<Participant*> participants_;
  std::optional<JoinOrder>& order_;
  std::optional<std::vector<bool>> bound_;  // What it was planned for.
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_PLANNED_ORDER_H_
