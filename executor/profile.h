#ifndef TRIVIUM_EXECUTOR_PROFILE_H_
#define TRIVIUM_EXECUTOR_PROFILE_H_

#include <chrono>
#include <cstdint>
#include <optional>

#include "absl/container/node_hash_map.h"
#include "executor/operator.h"
#include "planner/order/join_order.h"
#include "planner/plan.h"
#include "wcoj/join/join_profile.h"

namespace trivium {

// What the operator of one node of a plan did.
struct OperatorProfile {
  uint64_t runs = 0;
  uint64_t rows = 0;
  std::chrono::nanoseconds time{};  // With that of its inputs.

  // Only for a multiway join.
  JoinProfile join;
  std::optional<JoinOrder> order;
};

using QueryProfile = absl::node_hash_map<const Plan*, OperatorProfile>;

// `input`, with its runs, rows and time added to `profile`.
OperatorPtr MakeProfiled(OperatorPtr input, OperatorProfile& profile);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_PROFILE_H_
