#ifndef TRIVIUM_RUNTIME_INTERRUPT_H_
#define TRIVIUM_RUNTIME_INTERRUPT_H_

#include <cstdint>
#include <ctime>
#include <functional>
#include <utility>

#include "runtime/error.h"

namespace trivium {

// An amount of work that is never reached.
inline constexpr uint64_t kNever = ~uint64_t{0};

// Lets the caller of a query stop it. Every loop that can run long charges its
// work here, in units of about one id handled, or a few nanoseconds.
class Interrupt {
 public:
  explicit Interrupt(std::function<bool()> should_stop = {})
      : should_stop_(std::move(should_stop)) {}

  // Asks now and then.
  void Charge(uint64_t work) {
    work_ += work;
    if (work_ >= next_poll_) [[unlikely]] {
      Poll();
    }
  }

  // Instead, for a step whose cost nobody knows, such as a regular expression.
  void WatchClock() {
    timespec time = {};
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);  // Ticks every 1 to 10 ms.
    const int64_t before = std::exchange(tick_, time.tv_nsec);
    if (before != tick_ && before >= 0) [[unlikely]] {
      Ask();
    }
  }

  // Throws kCancelled if the caller wants to stop.
  void Ask() const {
    if (should_stop_ && should_stop_()) {
      throw Error(Error::Cause::kCancelled, "the query was cancelled");
    }
  }

  // All work so far: a clock that, unlike time, is the same in every run.
  uint64_t work() const { return work_; }

 private:
  // About half a millisecond, against a microsecond or two for a poll.
  static constexpr uint64_t kWorkBetweenPolls = 100'000;

  void Poll() {
    next_poll_ = work_ + kWorkBetweenPolls;
    Ask();
  }

  std::function<bool()> should_stop_;
  int64_t tick_ = -1;
  uint64_t work_ = 0;
  uint64_t next_poll_ = kWorkBetweenPolls;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_INTERRUPT_H_
