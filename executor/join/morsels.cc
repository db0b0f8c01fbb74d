#include "executor/join/morsels.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace trivium {
namespace {

// Rows that go from one thread to another at once, so that locking costs
// little.
constexpr size_t kBatchRows = 1024;
// Partial solutions. Even the cheapest make a morsel's work by then.
constexpr size_t kLargestMorsel = 4096;
// A worker leaves the rest of a morsel that takes so many times what it should.
// At 16, morsels of uneven values get so small that a join takes 40% longer.
constexpr uint64_t kMostOverrun = 64;
// These bound what is solved in vain if the caller wants no more. The morsels
// ahead grow with those behind, so that no worker idles during a long one.
constexpr size_t kFewestMorselsPerWorker = 8;
constexpr size_t kMostMorselsPerWorker = 256;
constexpr size_t kRowsPerWorker = 32 * kBatchRows;
// To wake a thread takes about as long as to write a batch.
constexpr size_t kBatchesPerWaking = 4;
// A caller that only waits is still to notice a cancellation soon.
constexpr std::chrono::milliseconds kTimeBetweenPolls{2};

}  // namespace

Morsels::Morsels(Source& source, const JoinRunner& original,
                 const TermTable& terms,
                 const ExpressionEnvironment& environment)
    : source_(source),
      interrupt_(original.setting().interrupt),
      width_(original.setting().width),
      morsel_work_(original.setting().options.thresholds.morsel),
      returned_(width_),
      batch_(width_),
      queues_(ThreadsOf(original.setting().options)),
      helpers_(queues_.size() - 1, [this] {
        std::unique_lock lock(mutex_);
        return Work(1, lock);
      }) {
  for (Queue& queue : queues_) {
    queue.worker =
        std::make_unique<Worker>(original, terms, environment, [this, &queue] {
          if (queue.worker) queue.work = queue.worker->work();
          return Poll();
        });
  }
}

size_t Morsels::Append(Rows& out, size_t limit) {
  size_t count = 0;
  for (; count < limit && (next_ < batch_.size() || TakeBatch()); ++count)
    out.Append(batch_[next_++]);
  return count;
}

void Morsels::Deal() {
  const size_t ahead = std::clamp(dealt_ - window_.size(),
                                  kFewestMorselsPerWorker * queues_.size(),
                                  kMostMorselsPerWorker * queues_.size());
  while (window_.size() < ahead) {
    Rows partials = NextPartials();
    if (partials.size() == 0) return;
    Morsel& morsel = window_.emplace_back(Morsel{std::move(partials)});
    const std::lock_guard lock(mutex_);
    queues_[dealt_++ % queues_.size()].morsels.push_back(&morsel);
  }
}

Rows Morsels::NextPartials() {
  Rows partials(width_);
  while (partials.size() < morsel_size_ && returned_.size() > 0) {
    partials.Append(returned_[returned_.size() - 1]);
    returned_.Truncate(returned_.size() - 1);
  }
  while (partials.size() < morsel_size_) {
    const Id* row = source_.NextPartial();
    if (row == nullptr) break;
    partials.Append(row);
  }
  return partials;
}

bool Morsels::TakeBatch() {
  for (Deal(); !window_.empty(); Deal()) {
    Morsel& morsel = window_.front();
    const auto is_ready = [&morsel] {
      return !morsel.solved.empty() || morsel.done;
    };
    std::unique_lock lock(mutex_);
    if (++batches_ >= kBatchesPerWaking || !is_ready()) {
      batches_ = 0;
      helpers_.Invite();
    }
    while (!is_ready()) {
      if (Work(0, lock) || solved_.wait_for(lock, kTimeBetweenPolls, is_ready))
        continue;
      lock.unlock();
      Poll();
      lock.lock();
    }
    if (morsel.failure) std::rethrow_exception(morsel.failure);
    if (!morsel.solved.empty()) {
      Batch batch = std::move(morsel.solved.front());
      morsel.solved.pop_front();
      QueueOfFront().rows -= batch.rows.size();
      lock.unlock();
      source_.OnWork(batch.work);
      batch_ = std::move(batch.rows);
      next_ = 0;
      return true;
    }
    lock.unlock();
    Finish(morsel);
    window_.pop_front();
  }
  return false;
}

void Morsels::Finish(const Morsel& morsel) {
  source_.OnWork(morsel.work);
  for (size_t i = morsel.partials.size(); i > morsel.extended; --i)
    returned_.Append(morsel.partials[i - 1]);
  const uint64_t fitting = morsel_work_ * morsel.extended / (morsel.work + 1);
  morsel_size_ = std::clamp<uint64_t>(
      fitting, 1, std::min(2 * morsel_size_, kLargestMorsel));
  helpers_.PassMemory();
  interrupt_.Charge(morsel.work);
}

// After a failure, the worker stays busy for good.
bool Morsels::Work(size_t index, std::unique_lock<std::mutex>& lock) {
  Queue* queue = nullptr;
  for (size_t i = 0; i < queues_.size() && queue == nullptr; ++i) {
    Queue& each = queues_[(index + i) % queues_.size()];
    if (!each.busy && !each.morsels.empty() && each.rows < kRowsPerWorker)
      queue = &each;
  }
  if (queue == nullptr) return false;
  Worker& worker = *queue->worker;
  Morsel& morsel = *queue->morsels.front();
  if (!morsel.start) morsel.start = queue->work = worker.work();
  queue->busy = true;
  lock.unlock();
  try {
    Rows rows(width_);
    const std::optional<size_t> extended = worker.Solve(
        morsel.partials, *morsel.start + kMostOverrun * morsel_work_, rows,
        kBatchRows);
    lock.lock();
    morsel.work = worker.work() - *morsel.start;
    queue->rows += rows.size();
    if (rows.size() > 0)
      morsel.solved.push_back({std::move(rows), morsel.work});
    if (extended) {
      morsel.done = true;
      morsel.extended = *extended;
      queue->morsels.pop_front();
    }
    queue->busy = false;
  } catch (...) {
    if (Helpers::OnOwner()) throw;
    if (!lock) lock.lock();
    morsel.failure = std::current_exception();
    morsel.done = true;
  }
  solved_.notify_one();
  return true;
}

bool Morsels::Poll() {
  helpers_.PassMemory();
  if (!Helpers::OnOwner()) return stopping_;
  interrupt_.Ask();
  std::unique_lock lock(mutex_);
  if (window_.empty()) return false;
  const Morsel& front = window_.front();
  // Its work since a batch that is waiting must not count before that batch
  // does.
  if (!front.start || front.done || !front.solved.empty()) return false;
  const uint64_t more = QueueOfFront().work - *front.start;
  lock.unlock();
  source_.OnWork(more);
  return false;
}

}  // namespace trivium
