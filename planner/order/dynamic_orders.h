#ifndef TRIVIUM_PLANNER_ORDER_DYNAMIC_ORDERS_H_
#define TRIVIUM_PLANNER_ORDER_DYNAMIC_ORDERS_H_

#include <span>

#include "wcoj/join/order_policy.h"

namespace trivium {

// The strategies of Karalis et al. (4.3 and 5.3). Each decides anew at every
// step of the join, from the sizes under the current bindings.

// Binds next the variable that is estimated to have the fewest values. No
// estimate goes on once it has passed the least so far.
class MinCardinality final : public OrderPolicy {
 public:
  size_t Choose(std::span<Intersection> candidates) override;
};

// Binds next the variable whose intersection leaves the smallest share of the
// product of its participants' values.
class ReductionFactor final : public OrderPolicy {
 public:
  size_t Choose(std::span<Intersection> candidates) override;
};

// Evaluates a path as soon as one of its ends is bound, and lets it guide.
class PathsFirst final : public OrderPolicy {
 public:
  size_t Choose(std::span<Intersection> candidates) override;
  Guide guide() const override { return Guide::kSearch; }
};

// Leaves paths out of the choice, and only tests them where it can.
class JoinsFirst final : public OrderPolicy {
 public:
  size_t Choose(std::span<Intersection> candidates) override;
  Guide guide() const override { return Guide::kTrie; }
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_ORDER_DYNAMIC_ORDERS_H_
