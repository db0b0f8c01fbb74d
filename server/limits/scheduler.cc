#include "server/limits/scheduler.h"

#include <algorithm>
#include <ctime>
#include <utility>

namespace trivium {
namespace {

using namespace std::chrono_literals;

// A request that has computed for less never waits for a turn.
constexpr auto kShort = 3ms;
// A newcomer counts as served so much less than the others, and so goes first.
constexpr auto kHeadStart = 200ms;
// A running request keeps its core until it is this far ahead, so that changes
// are rare.
constexpr auto kTurn = 20ms;
// A request that has not computed for so long waits for its client or for
// another server, and its core is free.
constexpr auto kLease = 10ms;

Scheduler::Clock::duration ThreadCpuTime() {
  timespec time = {};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * 1s + time.tv_nsec * 1ns;
}

}  // namespace

Scheduler::Ticket::~Ticket() {
  if (!joined_) return;
  const std::lock_guard lock(scheduler_.mutex_);
  std::erase(scheduler_.tickets_, this);
  scheduler_.changed_.notify_all();
}

bool Scheduler::Ticket::BecomeLong() {
  if (joined_) return true;
  const std::lock_guard lock(scheduler_.mutex_);
  return Join();
}

bool Scheduler::Ticket::Join() {
  auto& tickets = scheduler_.tickets_;
  if (tickets.size() >= scheduler_.most_long_) return false;
  const auto least = std::ranges::min_element(tickets, {}, &Ticket::served_);
  if (least != tickets.end())
    scheduler_.floor_ = std::max(scheduler_.floor_, (*least)->served_);
  served_ = scheduler_.floor_ - kHeadStart;
  tickets.push_back(this);
  joined_ = true;
  return true;
}

bool Scheduler::Ticket::HasTurn(Clock::time_point now) const {
  const auto place = [](const Ticket* ticket) {
    return std::pair(ticket->served_ + (ticket->waiting_ ? kTurn : 0ms),
                     ticket);
  };
  const auto is_ahead = [&](const Ticket* other) {
    return (other->waiting_ || now - other->seen_ < kLease) &&
           place(other) < place(this);
  };
  return std::cmp_less(std::ranges::count_if(scheduler_.tickets_, is_ahead),
                       scheduler_.cores_);
}

bool Scheduler::Ticket::WaitForTurn(absl::FunctionRef<bool()> gives_up) {
  const Clock::duration cpu_time = ThreadCpuTime();
  if (cpu_time_ == 0ns) cpu_time_ = cpu_time;
  const Clock::duration used = cpu_time - cpu_time_;
  if (used < (joined_ ? 1ms : kShort)) return true;
  cpu_time_ = cpu_time;

  std::unique_lock lock(scheduler_.mutex_);
  if (!joined_ && !Join()) return false;
  served_ += used;
  while (!HasTurn(seen_ = Clock::now())) {
    if (!std::exchange(waiting_, true)) scheduler_.changed_.notify_all();
    scheduler_.changed_.wait_for(lock, kLease);
    lock.unlock();
    const bool gave_up = gives_up();
    lock.lock();
    if (gave_up) break;
  }
  waiting_ = false;
  return true;
}

}  // namespace trivium
