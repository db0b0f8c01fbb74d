#ifndef TRIVIUM_WCOJ_SPARE_CORE_H_
#define TRIVIUM_WCOJ_SPARE_CORE_H_

#include <atomic>
#include <cstdint>

#include "runtime/machine.h"

namespace trivium {

// The right to keep some more cores busy, as far as any are left. All queries
// of a process together get one less than it has.
class SpareCores {
 public:
  explicit SpareCores(size_t wanted) {
    for (; granted_ < wanted; ++granted_) {
      if (--Left() >= 0) continue;
      ++Left();
      break;
    }
  }
  SpareCores(const SpareCores&) = delete;
  SpareCores& operator=(const SpareCores&) = delete;
  ~SpareCores() { Left() += static_cast<int64_t>(granted_); }

  size_t granted() const { return granted_; }

 private:
  static std::atomic<int64_t>& Left() {
    static std::atomic<int64_t> left = static_cast<int64_t>(UsableCores()) - 1;
    return left;
  }

  size_t granted_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_SPARE_CORE_H_
