#ifndef TRIVIUM_PLANNER_ORDER_SAMPLING_H_
#define TRIVIUM_PLANNER_ORDER_SAMPLING_H_

#include <cstdint>

#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"

namespace trivium {

// The cheapest left-deep order under the bindings of `row`, by dynamic
// programming over sets of patterns with estimates from random walks
// (Aimonier-Davat et al., Algorithm 1). A large join is ordered greedily. The
// walks take about `step_budget` steps at most, and are the same in every run.
// The order's cost, if it is asked for, takes as many again.
JoinOrder OrderBySampling(const JoinSetting& setting, const Id* row,
                          uint64_t step_budget, bool with_cost = false);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_SAMPLING_H_
