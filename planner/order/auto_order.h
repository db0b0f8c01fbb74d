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
// work, and another order gets a trial if it promises to be done sooner.
class AutoOrder final : public OrderPolicy {
 public:
  // An order that replaces the greedy one is kept in `order`, for reports too.
  AutoOrder(const JoinSetting& setting, std::optional<JoinOrder>& order)
      : setting_(setting),
        order_(order),
        first_wait_(setting.options.thresholds.replanning) {}

  uint64_t Open(const Id* row) override;
  size_t Choose(std::span<Intersection> candidates) override;
  Verdict Reconsider(uint64_t work) override;
  void TrialFailed() override;

 private:
  // A candidate in the race for the least weighed estimate.
  struct Weighed {
    Intersection* candidate;
    double weight;

    uint64_t Estimate(uint64_t bound) const;
  };

  size_t ChooseGreedily(std::span<Intersection> candidates);
  double WeightOf(const Intersection& candidate);
  bool Departs(const JoinOrder& order) const;

  const JoinSetting& setting_;
  std::optional<JoinOrder>& order_;
  // It grows with each seed for which sampling was in vain.
  uint64_t first_wait_;
  const Id* row_ = nullptr;
  std::optional<JoinOrder> candidate_;  // For the next trial.
  uint64_t next_sampling_ = 0;
  double distrust_ = 1;  // By this, a sampled cost is multiplied.
  // For each pattern and Direction; 0 until it is needed.
  std::vector<std::array<double, 2>> weights_;
  std::vector<Weighed> weighed_;
  // For each variable, how often it was chosen and how often passed over.
  std::vector<std::array<uint64_t, 2>> choices_;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_AUTO_ORDER_H_
