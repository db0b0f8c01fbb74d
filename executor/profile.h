#ifndef TRIVIUM_EXECUTOR_PROFILE_H_
#define TRIVIUM_EXECUTOR_PROFILE_H_

#include <chrono>
#include <cstdint>
#include <optional>

#include <atomic>
#include <map>
#include "executor/operator.h"
#include "planner/order/join_order.h"
#include "planner/plan.h"
#include "wcoj/join_profile.h"

namespace trivium {

// What the operators of one node of a plan did, on all threads.
struct OperatorProfile {
  std::atomic<uint64_t> runs = 0;
  std::atomic<uint64_t> rows = 0;
  // On the query's own thread, with that of its inputs.
  std::chrono::nanoseconds time{};

  // Only for a multiway join.
  JoinProfile join;
  std::optional<JoinOrder> order;
};

using QueryProfile = std::map<const Plan*, OperatorProfile>;

// `input`, with its runs, rows and time added to `profile`.
// A worker's copy adds no time, and no runs unless its scope is repeated.
OperatorPtr MakeProfiled(OperatorPtr input, OperatorProfile& profile,
                         bool is_copy, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_PROFILE_H_
