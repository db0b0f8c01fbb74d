#ifndef TRIVIUM_SERVER_LIMITS_SCHEDULER_H_
#define TRIVIUM_SERVER_LIMITS_SCHEDULER_H_

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <vector>

#include "absl/functional/function_ref.h"

namespace trivium {

// Keeps long requests from crowding out short ones. A request is long once it
// has computed for a few milliseconds. No more of those run than there are
// cores, by turns, and a new one has a head start. Thread-safe.
class Scheduler {
 public:
  using Clock = std::chrono::steady_clock;

  // The place of one request, on one thread.
  class Ticket {
   public:
    explicit Ticket(Scheduler& scheduler) : scheduler_(scheduler) {}
    Ticket(const Ticket&) = delete;
    Ticket& operator=(const Ticket&) = delete;
    ~Ticket();

    // To be called about once in a millisecond of work. Returns when it is the
    // request's turn, or `gives_up`. False if the request has just become long,
    // and there are too many.
    bool WaitForTurn(absl::FunctionRef<bool()> gives_up);

    // Makes the request long now. False if there are too many.
    bool BecomeLong();

   private:
    bool Join();
    bool HasTurn(Clock::time_point now) const;

    Scheduler& scheduler_;
    Clock::duration cpu_time_ = {};  // Of the thread, when it was last charged.
    bool joined_ = false;
    // These are guarded by the scheduler's mutex.
    Clock::duration served_ = {};
    Clock::time_point seen_;
    bool waiting_ = false;
  };

  Scheduler(size_t cores, size_t most_long)
      : cores_(cores), most_long_(most_long) {}

  size_t long_requests() const {
    const std::lock_guard lock(mutex_);
    return tickets_.size();
  }

 private:
  size_t cores_;
  size_t most_long_;
  mutable std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<const Ticket*> tickets_;
  Clock::duration floor_ = {};  // The most that the least served has had.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_LIMITS_SCHEDULER_H_
