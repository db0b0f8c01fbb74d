#ifndef TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_
#define TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_

#include <memory>
#include <optional>

#include "executor/rows.h"
#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"
#include "wcoj/join/generic_join.h"

namespace trivium {

// A Generic Join with its participants and its policy.
class JoinRunner {
 public:
  // Without a `policy`, it has that of the options. The rest may be null too.
  // An order that the policy plans is reported in `order`.
  JoinRunner(const JoinSetting& setting, std::unique_ptr<OrderPolicy> policy,
             JoinProfile* profile, std::optional<JoinOrder>* order,
             JoinWatcher* watcher);

  const JoinSetting& setting() const { return setting_; }
  OrderPolicy& policy() const { return *policy_; }
  JoinProfile* profile() const { return profile_; }
  GenericJoin& join() { return *join_; }

  // Appends the next solutions, and returns their number. That is below `limit`
  // only if the join has ended.
  size_t Append(Rows& out, size_t limit);

 private:
  JoinSetting setting_;
  JoinProfile* profile_;
  std::optional<JoinOrder> order_;
  std::unique_ptr<OrderPolicy> policy_;
  std::optional<GenericJoin> join_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_JOIN_RUNNER_H_
