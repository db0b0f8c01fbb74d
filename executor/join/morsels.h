#ifndef TRIVIUM_EXECUTOR_JOIN_MORSELS_H_
#define TRIVIUM_EXECUTOR_JOIN_MORSELS_H_

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "executor/join/worker.h"
#include "runtime/pool.h"

namespace trivium {

// Extends partial solutions of a join on several threads. They are dealt out in
// morsels, by turns to one Worker each, and the rows come back in the order of
// the morsels. Any thread may run any worker, the caller's too, so the rows do
// not depend on how many cores are free.
class Morsels {
 public:
  class Source {
   public:
    virtual ~Source() = default;
    // Of up to `most` values. It has none at the end, and ever after.
    virtual Portion NextPortion(size_t most) = 0;
    // What has been charged to the original's interrupt is the work of the
    // morsels that are done. The next one has taken `more` so far. It is told
    // before any row that took so much is given, and may throw.
    virtual void OnWork(uint64_t more) = 0;
  };

  // It borrows `source`. The other arguments are as for a Worker.
  Morsels(Source& source, const JoinRunner& original, const WorkerSetup& setup);
  ~Morsels() { stopping_ = true; }

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit);

  // After the last row, gives the sink what its forks have taken.
  void MergeForks(Sink& sink);

 private:
  struct Batch {
    Rows rows;
    uint64_t work;  // Of its morsel, up to its end.
  };
  struct Morsel {
    Portion portion;
    // The rest is guarded by the mutex.
    std::optional<uint64_t> start;  // In the work of its worker.
    std::deque<Batch> solved;
    bool done = false;
    size_t extended = 0;  // The other values are dealt again.
    uint64_t work = 0;
    std::exception_ptr failure;
  };
  // Guarded by the mutex, but for the worker, which is for who made it busy.
  struct Queue {
    std::unique_ptr<Worker> worker;
    std::atomic<uint64_t> work = 0;  // The worker's, at its last poll.
    std::deque<Morsel*> morsels;
    size_t rows = 0;  // That are solved and not yet taken.
    bool busy = false;
  };

  Queue& QueueOfFront() {
    return queues_[(dealt_ - window_.size()) % queues_.size()];
  }
  void Deal();
  Portion NextPortion();
  bool TakeBatch();
  void Finish(Morsel& morsel);
  // Solves one batch on the first idle worker from that index on, if there is
  // one.
  bool Work(size_t index, std::unique_lock<std::mutex>& lock);
  bool Poll();

  Source& source_;
  Interrupt& interrupt_;
  size_t width_;
  uint64_t morsel_work_;
  size_t morsel_size_ = 1;
  size_t dealt_ = 0;
  std::deque<Morsel> window_;
  std::vector<Portion> returned_;  // What workers have left.
  Rows batch_;
  size_t next_ = 0;     // In the batch.
  size_t batches_ = 0;  // Since the helpers were last invited.

  std::mutex mutex_;
  std::condition_variable solved_;
  std::deque<Queue> queues_;
  std::atomic<bool> stopping_ = false;
  Helpers helpers_;  // Last, as they use the rest.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_MORSELS_H_
