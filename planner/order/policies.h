#ifndef TRIVIUM_PLANNER_ORDER_POLICIES_H_
#define TRIVIUM_PLANNER_ORDER_POLICIES_H_

#include <memory>
#include <optional>

#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"
#include "wcoj/join/order_policy.h"

namespace trivium {

// The policy of the setting's strategy, for a join that has these
// `participants`. If it plans an order, that is in `order`. It borrows the
// arguments.
std::unique_ptr<OrderPolicy> MakeOrderPolicy(
    const JoinSetting& setting, const JoinSetting::Participants& participants,
    std::optional<JoinOrder>& order);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_POLICIES_H_
