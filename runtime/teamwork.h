#ifndef TRIVIUM_RUNTIME_TEAMWORK_H_
#define TRIVIUM_RUNTIME_TEAMWORK_H_

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

#include "absl/functional/function_ref.h"
#include "runtime/interrupt.h"

namespace trivium {

// Lets the threads of a query build something that all of them need. One thread
// at a time leads a job. Those that wait for their turn do its tasks meanwhile.
//
// Which thread leads is a matter of chance. So no thread is charged the work,
// which keeps the clock of each the same in every run.
class Teamwork {
 public:
  using Task = absl::FunctionRef<void(size_t, Interrupt&)>;

  // What a job has to work with.
  class Team {
   public:
    // For the work outside of tasks.
    Interrupt& interrupt() { return interrupt_; }
    uint32_t threads() const { return threads_; }
    // Calls `task` with each number below `count`. A task whose thread is
    // cancelled is run again from its start.
    void ForEach(size_t count, Task task);

   private:
    friend class Teamwork;
    Team(Teamwork& teamwork, const Interrupt& outer, uint32_t threads);

    Teamwork& teamwork_;
    Interrupt interrupt_;
    uint32_t threads_;
  };

  // Runs `job` once no other is running, on up to so many threads. It ends when
  // `interrupt` says so.
  void Run(const Interrupt& interrupt, uint32_t threads,
           absl::FunctionRef<void(Team&)> job);

  // Whether this thread is within Run. Its interrupt must then not start work
  // that could come to wait for a job.
  static bool Engaged();

 private:
  using Lock = std::unique_lock<std::mutex>;
  using Ask = absl::FunctionRef<void()>;

  // Does tasks, and waits where there is none, until the condition holds.
  void HelpUntil(Lock& lock, Ask ask, absl::FunctionRef<bool()> condition);
  // Returns whether there was one. It holds the lock again even if it throws.
  bool DoTask(Lock& lock, Ask ask);

  std::atomic<bool> abandoned_ = false;  // Whether the tasks are to stop.
  std::mutex mutex_;                     // For the rest.
  std::condition_variable changed_;
  bool led_ = false;
  const Task* task_ = nullptr;
  std::vector<size_t> waiting_;
  size_t running_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_TEAMWORK_H_
