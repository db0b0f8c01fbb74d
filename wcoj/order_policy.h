#ifndef TRIVIUM_WCOJ_ORDER_POLICY_H_
#define TRIVIUM_WCOJ_ORDER_POLICY_H_

#include <cstddef>
#include <span>

#include "wcoj/intersection.h"

namespace trivium {

// Decides, at each step of a join, which variable is bound next.
class OrderPolicy {
 public:
  virtual ~OrderPolicy() = default;

  // Picks one of two or more prepared candidates.
  virtual size_t Choose(std::span<Intersection> candidates) = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_ORDER_POLICY_H_
