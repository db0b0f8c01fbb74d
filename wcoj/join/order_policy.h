#ifndef TRIVIUM_WCOJ_JOIN_ORDER_POLICY_H_
#define TRIVIUM_WCOJ_JOIN_ORDER_POLICY_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "wcoj/join/intersection.h"

namespace trivium {

// Decides, at each step of one join, which variable is bound next.
class OrderPolicy {
 public:
  virtual ~OrderPolicy() = default;

  // The join starts with the bindings of `row`, which lasts until the next
  // call. Returns the work after which it wants Reconsider to be called.
  virtual uint64_t Open(const Id* /*row*/) { return kNever; }

  // Picks one of two or more prepared candidates.
  virtual size_t Choose(std::span<Intersection> candidates) = 0;

  virtual Guide guide() const { return Guide::kSmallest; }

  // For another thread. Null if a new one of the options' kind does as well.
  virtual std::unique_ptr<OrderPolicy> Clone() const { return nullptr; }

  struct Verdict {
    uint64_t wait = kNever;  // The work until the next call.
    // Another order, which gets as much work as the join has done to give its
    // first rows.
    std::unique_ptr<OrderPolicy> trial;
  };
  // The join has done `work`, and could still start over.
  virtual Verdict Reconsider(uint64_t /*work*/) { return {}; }
  virtual void TrialFailed() {}
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_ORDER_POLICY_H_
