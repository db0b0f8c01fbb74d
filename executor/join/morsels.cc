#include "executor/join/morsels.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "runtime/teamwork.h"

namespace trivium {
namespace {

// Rows that go from one thread to another at once, so that locking costs
// little.
constexpr size_t kBatchRows = 1024;
// Values. Even the cheapest make a morsel's work by then.
constexpr size_t kLargestMorsel = 16 * kVectorSize;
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
                 const WorkerSetup& setup)
    : source_(source),
      interrupt_(original.setting().interrupt),
      width_(original.setting().width),
      morsel_work_(original.setting().options.thresholds.morsel),
      batch_(width_),
      queues_(ThreadsOf(original.setting().options)),
      helpers_(queues_.size() - 1, [this] {
        std::unique_lock lock(mutex_);
        return Work(1, lock);
      }) {
  for (Queue& queue : queues_) {
    queue.worker = std::make_unique<Worker>(original, setup, [this, &queue] {
      if (queue.worker) queue.work = queue.worker->work();
      return Poll();
    });
  }
}

size_t Morsels::Append(Rows& out, size_t limit) {
  size_t count = 0;
  while (count < limit && (next_ < batch_.size() || TakeBatch())) {
    const size_t more = std::min(limit - count, batch_.size() - next_);
    out.Append(batch_[next_], more);
    next_ += more;
    count += more;
  }
  return count;
}

void Morsels::MergeForks(Sink& sink) {
  helpers_.PassMemory();
  for (const Queue& queue : queues_) {
    if (Sink* fork = queue.worker->fork()) sink.Merge(*fork);
  }
}

void Morsels::Deal() {
  const size_t ahead = std::clamp(dealt_ - window_.size(),
                                  kFewestMorselsPerWorker * queues_.size(),
                                  kMostMorselsPerWorker * queues_.size());
  while (window_.size() < ahead) {
    Portion portion = NextPortion();
    if (portion.values.empty()) return;
    Morsel& morsel = window_.emplace_back(Morsel{std::move(portion)});
    const std::lock_guard lock(mutex_);
    queues_[dealt_++ % queues_.size()].morsels.push_back(&morsel);
  }
}

Portion Morsels::NextPortion() {
  if (returned_.empty()) return source_.NextPortion(morsel_size_);
  Portion& rest = returned_.back();
  const auto first =
      rest.values.end() - std::min(morsel_size_, rest.values.size());
  Portion portion = {
      rest.row, rest.variable, {first, rest.values.end()}, rest.guide};
  rest.values.erase(first, rest.values.end());
  if (rest.values.empty()) returned_.pop_back();
  return portion;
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

void Morsels::Finish(Morsel& morsel) {
  source_.OnWork(morsel.work);
  std::vector<Id>& values = morsel.portion.values;
  values.erase(values.begin(), values.begin() + morsel.extended);
  if (!values.empty()) returned_.push_back(std::move(morsel.portion));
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
        morsel.portion, *morsel.start + kMostOverrun * morsel_work_, rows,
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
  // The source may try another order, which could wait for this very thread.
  if (Teamwork::Engaged()) return false;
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
