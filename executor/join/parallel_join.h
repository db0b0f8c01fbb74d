#ifndef TRIVIUM_EXECUTOR_JOIN_PARALLEL_JOIN_H_
#define TRIVIUM_EXECUTOR_JOIN_PARALLEL_JOIN_H_

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "executor/join/worker.h"

namespace trivium {

// Solves what a join has handed over, on several threads. Its partial solutions
// are dealt out in morsels, by turns to one Lane each, and the rows come back
// in the order of the morsels. Any thread may work on any lane, the caller's
// too, so the rows do not depend on how many cores are free.
class SharedJoin {
 public:
  // It borrows `original`. The other arguments are as for a Lane.
  SharedJoin(JoinRunner& original, const TermTable& terms,
             const ExpressionEnvironment& environment);
  ~SharedJoin();

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit);

 private:
  struct Morsel {
    Rows partials;
    // The rest is guarded by the mutex.
    std::deque<Rows> solved;
    bool done = false;
    size_t extended = 0;  // The other partial solutions are dealt again.
    uint64_t work = 0;
    uint64_t effort = 0;
    std::exception_ptr failure;
  };
  // Guarded by the mutex, but for the lane, which is for who made it busy.
  struct Queue {
    std::unique_ptr<Lane> lane;
    std::deque<Morsel*> morsels;
    size_t rows = 0;  // That are solved and not yet taken.
    bool busy = false;
  };

  void Deal();
  Rows NextPartials();
  bool TakeBatch();
  void Finish(const Morsel& morsel);
  // Null if none has work. Prefers the one with that index.
  Queue* FindWork(size_t index);
  void Work(Queue& queue, std::unique_lock<std::mutex>& lock);
  void Help(size_t index);
  bool ShouldStop();
  void AskCaller();

  JoinRunner& original_;
  Interrupt& interrupt_;
  size_t width_;
  uint64_t morsel_effort_;
  size_t morsel_size_ = 1;
  size_t dealt_ = 0;
  bool exhausted_ = false;
  std::deque<Morsel> window_;
  Rows returned_;  // Partial solutions that lanes have left.
  Rows batch_;
  size_t next_ = 0;  // In the batch.

  std::mutex mutex_;
  std::condition_variable solved_;
  std::condition_variable workable_;
  std::vector<Queue> queues_;
  size_t taken_ = 0;  // Batches, since the helpers were last woken.
  std::atomic<bool> stopping_ = false;
  std::atomic<int64_t> helpers_bytes_ = 0;
  std::vector<std::thread> helpers_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_PARALLEL_JOIN_H_
