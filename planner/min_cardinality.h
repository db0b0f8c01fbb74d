#ifndef TRIVIUM_PLANNER_MIN_CARDINALITY_H_
#define TRIVIUM_PLANNER_MIN_CARDINALITY_H_

#include <algorithm>
#include <span>

#include "wcoj/order_policy.h"

namespace trivium {

// Binds next the variable that is estimated to have the fewest values (Karalis
// et al., 4.3). No estimate goes on once it has passed the best rival.
class MinCardinality final : public OrderPolicy {
 public:
  size_t Choose(std::span<Intersection> candidates) override {
    return FindSmallest(candidates, std::ranges::min_element(
                                        candidates, {}, &Intersection::shallow)
                                        ->shallow());
  }
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_MIN_CARDINALITY_H_
