#ifndef TRIVIUM_PLANNER_ORDER_AUTO_ORDER_H_
#define TRIVIUM_PLANNER_ORDER_AUTO_ORDER_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "planner/order/join_order.h"
#include "planner/order/join_setting.h"
#include "wcoj/join/order_policy.h"

namespace trivium {

// The default policy. It binds next the variable with the fewest values,
// weighed by how much of the patterns that lead to other variables those leave.
//
// That costs nothing beforehand, but it is greedy. So a join that has worked
// for long without filling its first batch is sampled, at a fraction of that
// work, and starts over if another order promises to be done sooner. Should
// that order break its promise, the join goes back to the greedy one for good.
class AutoOrder final : public OrderPolicy {
 public:
  // An order that replaces the greedy one is kept in `order`, for reports too.
  AutoOrder(const JoinSetting& setting, std::optional<JoinOrder>& order)
      : setting_(setting),
        order_(order),
        first_wait_(setting.options.thresholds.replanning) {}

  uint64_t Open(const Id* row) override;
  size_t Choose(std::span<Intersection> candidates) override;
  std::unique_ptr<OrderPolicy> Frozen() const override {
    return sampled_ ? std::make_unique<FixedOrder>(*order_) : nullptr;
  }
  Verdict Reconsider(uint64_t work, double progress) override;

 private:
  // A candidate in the race for the least weighed estimate.
  struct Rival {
    Intersection* candidate;
    double weight;

    uint64_t Estimate(uint64_t rival) const;
  };

  size_t ChooseGreedily(std::span<Intersection> candidates);
  double WeightOf(const Intersection& candidate);
  bool Departs(const JoinOrder& order) const;

  const JoinSetting& setting_;
  std::optional<JoinOrder>& order_;
  uint64_t
      first_wait_;  // It grows with each seed for which sampling was in vain.
  const Id* row_ = nullptr;
  bool sampled_ = false;  // Whether `order_` is in force.
  // For each pattern and Direction; 0 until it is needed.
  std::vector<std::array<double, 2>> weights_;
  std::vector<Rival> rivals_;
  // For each variable, how often it was chosen and how often passed over.
  std::vector<std::array<uint64_t, 2>> choices_;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_AUTO_ORDER_H_
