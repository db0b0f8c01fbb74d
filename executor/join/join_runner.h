#ifndef TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_
#define TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_

#include <memory>
#include <optional>

#include "executor/profile.h"
#include "executor/rows.h"
#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"
#include "wcoj/join/generic_join.h"

namespace trivium {

// A Generic Join with its participants and its policy.
class JoinRunner {
 public:
  // Without a `policy`, it has that of the options. `profile` may be null.
  JoinRunner(const JoinSetting& setting, std::unique_ptr<OrderPolicy> policy,
             OperatorProfile* profile);

  const JoinSetting& setting() const { return setting_; }
  const OrderPolicy& policy() const { return *policy_; }
  GenericJoin& join() { return *join_; }

  // Appends the next solutions, and returns their number. That is below `limit`
  // only if the join has ended.
  size_t Append(Rows& out, size_t limit);

 private:
  JoinSetting setting_;
  std::optional<JoinOrder> order_;
  std::unique_ptr<OrderPolicy> policy_;
  std::optional<GenericJoin> join_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_
