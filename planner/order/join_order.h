#ifndef TRIVIUM_PLANNER_ORDER_JOIN_ORDER_H_
#define TRIVIUM_PLANNER_ORDER_JOIN_ORDER_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "storage/id.h"
#include "wcoj/join/order_policy.h"

namespace trivium {

// An order that is planned before a join runs. The planners order patterns, and
// Generic Join binds the variables as these first mention them.
struct JoinOrder {
  // Planning more patterns than this would cost more than it can save.
  static constexpr size_t kMaxPatterns = 1000;

  struct Step {
    size_t pattern;
    // For a path whose ends are bound by then: the direction to search it in.
    std::optional<Direction> check;
    std::optional<double> rows;  // Estimated, of the join up to here.
  };

  explicit JoinOrder(size_t width) : ranks(width, ~uint32_t{0}) {}

  // The candidate of least rank, and among equals the one with fewest values.
  size_t Choose(std::span<const Intersection> candidates) const {
    return std::ranges::min_element(candidates, {},
                                    [this](const Intersection& each) {
                                      return std::pair(ranks[each.variable()],
                                                       each.shallow());
                                    }) -
           candidates.begin();
  }

  std::vector<Step> steps;
  std::vector<uint32_t> ranks;  // By variable.
  double cost = 0;              // In rows, where it is estimated.
};

class FixedOrder final : public OrderPolicy {
 public:
  explicit FixedOrder(JoinOrder order) : order_(std::move(order)) {}

  size_t Choose(std::span<Intersection> candidates) override {
    return order_.Choose(candidates);
  }
  std::unique_ptr<OrderPolicy> Clone() const override {
    return std::make_unique<FixedOrder>(order_);
  }

 private:
  JoinOrder order_;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_JOIN_ORDER_H_
