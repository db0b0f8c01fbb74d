#include "runtime/teamwork.h"

#include <chrono>
#include <optional>

#include "absl/cleanup/cleanup.h"
#include "runtime/pool.h"

namespace trivium {
namespace {

// A thread that only waits is still to notice a cancellation soon.
constexpr std::chrono::milliseconds kTimeBetweenPolls{2};

constinit thread_local bool engaged = false;

// Ends a task whose job has failed.
struct Abandoned {};

}  // namespace

Teamwork::Team::Team(Teamwork& teamwork, const Interrupt& outer,
                     uint32_t threads)
    : teamwork_(teamwork),
      interrupt_([&outer] {
        outer.Ask();
        return false;
      }),
      threads_(threads) {}

void Teamwork::Team::ForEach(size_t count, Task task) {
  Teamwork& work = teamwork_;
  std::optional<Helpers> helpers;
  const auto pass_memory = [&helpers] {
    if (helpers) helpers->PassMemory();
  };
  if (threads_ > 1 && count > 1 && Helpers::OnOwner()) {
    helpers.emplace(threads_ - 1, [&] {
      Lock lock(work.mutex_);
      try {
        return work.DoTask(lock, pass_memory);
      } catch (...) {
        return false;  // The leader takes the task, and meets the fault itself.
      }
    });
  }
  Lock lock(work.mutex_);
  const absl::Cleanup end = [&] {
    work.abandoned_ = true;
    if (!lock) lock.lock();
    work.changed_.wait(lock, [&] { return work.running_ == 0; });
    work.waiting_.clear();
  };
  work.task_ = &task;
  work.abandoned_ = false;
  for (size_t i = count; i > 0; --i) work.waiting_.push_back(i - 1);
  work.changed_.notify_all();
  if (helpers) helpers->Invite();
  work.HelpUntil(
      lock,
      [&] {
        pass_memory();
        interrupt_.Ask();
      },
      [&] { return work.waiting_.empty() && work.running_ == 0; });
}

void Teamwork::Run(const Interrupt& interrupt, uint32_t threads,
                   absl::FunctionRef<void(Team&)> job) {
  engaged = true;
  const absl::Cleanup leave = [] { engaged = false; };
  {
    Lock lock(mutex_);
    HelpUntil(lock, [&] { interrupt.Ask(); }, [this] { return !led_; });
    led_ = true;
  }
  const absl::Cleanup resign = [this] {
    const Lock lock(mutex_);
    led_ = false;
    changed_.notify_all();
  };
  Team team(*this, interrupt, threads);
  job(team);
}

bool Teamwork::Engaged() { return engaged; }

void Teamwork::HelpUntil(Lock& lock, Ask ask,
                         absl::FunctionRef<bool()> condition) {
  while (!condition()) {
    if (!DoTask(lock, ask)) changed_.wait_for(lock, kTimeBetweenPolls);
    lock.unlock();
    ask();
    lock.lock();
  }
}

bool Teamwork::DoTask(Lock& lock, Ask ask) {
  if (waiting_.empty() || abandoned_) return false;
  const size_t index = waiting_.back();
  waiting_.pop_back();
  ++running_;
  bool done = false;
  const absl::Cleanup end = [&] {
    lock.lock();
    if (!done) waiting_.push_back(index);
    --running_;
    changed_.notify_all();
  };
  const Task task = *task_;
  lock.unlock();
  try {
    Interrupt interrupt([&] {
      ask();
      if (abandoned_) throw Abandoned();
      return false;
    });
    task(index, interrupt);
    done = true;
  } catch (const Abandoned&) {
    return false;
  }
  return true;
}

}  // namespace trivium
