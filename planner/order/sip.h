#ifndef TRIVIUM_PLANNER_ORDER_SIP_H_
#define TRIVIUM_PLANNER_ORDER_SIP_H_

#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"

namespace trivium {

// Orders patterns by sideways information passing (Ehrlinger). Of those that
// have received a binding, next is the one with the most bound positions, then
// the one with the least fan-out or fan-in, then one that completes a filter.
//
// A nested group consumes bindings too: those of `row` count as passed in.
JoinOrder OrderBySip(const JoinSetting& setting, const Id* row);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_SIP_H_
