#include "executor/join/parallel_join.h"

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#include "runtime/allocation.h"
#include "wcoj/spare_core.h"

namespace trivium {
namespace {

using namespace std::chrono_literals;

constexpr size_t kBatchRows = 1024;
constexpr size_t kLargestMorsel = 4096;
// A lane leaves the rest of a morsel that takes so many times what it should.
// At 16, morsels of uneven values get so small that a join takes 40% longer.
constexpr uint64_t kMostOverrun = 64;
// These bound what is solved in vain if the caller wants no more. The morsels
// ahead grow with those behind, so that no lane idles during a long one.
constexpr size_t kFewestMorselsPerLane = 8;
constexpr size_t kMostMorselsPerLane = 256;
constexpr size_t kRowsPerLane = 32 * kBatchRows;
// To wake a thread takes about as long as to write a batch.
constexpr size_t kBatchesPerWaking = 4;

thread_local bool is_helper = false;

}  // namespace

SharedJoin::SharedJoin(JoinRunner& original, const TermTable& terms,
                       const ExpressionEnvironment& environment)
    : original_(original),
      interrupt_(original.setting().interrupt),
      width_(original.setting().width),
      morsel_effort_(uint64_t{2} * original.setting().options.patience),
      returned_(width_),
      batch_(width_),
      queues_(ThreadsOf(original.setting().options)) {
  for (Queue& queue : queues_) {
    queue.lane = std::make_unique<Lane>(original, terms, environment,
                                        [this] { return ShouldStop(); });
  }
  helpers_.reserve(queues_.size());
  try {
    for (size_t i = 1; i < queues_.size(); ++i)
      helpers_.emplace_back([this, i] { Help(i); });
  } catch (const std::system_error&) {
    return;  // The system has no thread to give, so the caller does more.
  }
}

SharedJoin::~SharedJoin() {
  std::unique_lock lock(mutex_);
  stopping_ = true;
  lock.unlock();
  workable_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
  allocated_bytes += helpers_bytes_;
}

size_t SharedJoin::Append(Rows& out, size_t limit) {
  size_t count = 0;
  for (; count < limit && (next_ < batch_.size() || TakeBatch()); ++count)
    out.Append(batch_[next_++]);
  return count;
}

void SharedJoin::Deal() {
  const size_t ahead = std::clamp(dealt_ - window_.size(),
                                  kFewestMorselsPerLane * queues_.size(),
                                  kMostMorselsPerLane * queues_.size());
  while (window_.size() < ahead) {
    Rows partials = NextPartials();
    if (partials.size() == 0) return;
    Morsel& morsel = window_.emplace_back(Morsel{std::move(partials)});
    const std::lock_guard lock(mutex_);
    queues_[dealt_++ % queues_.size()].morsels.push_back(&morsel);
  }
}

Rows SharedJoin::NextPartials() {
  Rows partials(width_);
  while (partials.size() < morsel_size_ && returned_.size() > 0) {
    partials.Append(returned_[returned_.size() - 1]);
    returned_.Truncate(returned_.size() - 1);
  }
  while (partials.size() < morsel_size_ && !exhausted_) {
    const Id* row = original_.join().NextPartial();
    exhausted_ = row == nullptr;
    if (!exhausted_) partials.Append(row);
  }
  return partials;
}

bool SharedJoin::TakeBatch() {
  for (Deal(); !window_.empty() && !original_.join().given_up(); Deal()) {
    Morsel& morsel = window_.front();
    Queue& queue = queues_[(dealt_ - window_.size()) % queues_.size()];
    std::unique_lock lock(mutex_);
    if (++taken_ >= kBatchesPerWaking ||
        (morsel.solved.empty() && !morsel.done)) {
      taken_ = 0;
      workable_.notify_all();
    }
    while (morsel.solved.empty() && !morsel.done) {
      if (Queue* idle = FindWork(0)) {
        Work(*idle, lock);
      } else if (solved_.wait_for(lock, 2ms) == std::cv_status::timeout) {
        lock.unlock();
        AskCaller();
        lock.lock();
      }
    }
    if (morsel.failure) std::rethrow_exception(morsel.failure);
    if (!morsel.solved.empty()) {
      batch_ = std::move(morsel.solved.front());
      morsel.solved.pop_front();
      queue.rows -= batch_.size();
      next_ = 0;
      return true;
    }
    lock.unlock();
    Finish(morsel);
    window_.pop_front();
  }
  return false;
}

void SharedJoin::Finish(const Morsel& morsel) {
  for (size_t i = morsel.partials.size(); i > morsel.extended; --i)
    returned_.Append(morsel.partials[i - 1]);
  const uint64_t fitting =
      morsel_effort_ * morsel.extended / (morsel.effort + 1);
  morsel_size_ = std::clamp<uint64_t>(
      fitting, 1, std::min(2 * morsel_size_, kLargestMorsel));
  allocated_bytes += helpers_bytes_.exchange(0);
  interrupt_.Charge(morsel.work);
}

SharedJoin::Queue* SharedJoin::FindWork(size_t index) {
  for (size_t i = 0; i < queues_.size(); ++i) {
    Queue& queue = queues_[(index + i) % queues_.size()];
    if (!queue.busy && !queue.morsels.empty() && queue.rows < kRowsPerLane)
      return &queue;
  }
  return nullptr;
}

// Solves one batch. After a failure, the lane stays busy for good.
void SharedJoin::Work(Queue& queue, std::unique_lock<std::mutex>& lock) {
  Morsel& morsel = *queue.morsels.front();
  const uint64_t spent = morsel.effort;
  queue.busy = true;
  lock.unlock();
  try {
    const uint64_t work = queue.lane->work();
    const uint64_t effort = queue.lane->effort();
    Rows rows(width_);
    const std::optional<size_t> extended = queue.lane->Solve(
        morsel.partials, effort - spent + kMostOverrun * morsel_effort_, rows,
        kBatchRows);
    lock.lock();
    if (rows.size() > 0) {
      queue.rows += rows.size();
      morsel.solved.push_back(std::move(rows));
    }
    morsel.work += queue.lane->work() - work;
    morsel.effort += queue.lane->effort() - effort;
    if (extended) {
      morsel.done = true;
      morsel.extended = *extended;
      queue.morsels.pop_front();
    }
    queue.busy = false;
  } catch (...) {
    if (!is_helper) throw;
    if (!lock) lock.lock();
    morsel.failure = std::current_exception();
    morsel.done = true;
  }
}

void SharedJoin::Help(size_t index) {
  is_helper = true;
  std::unique_lock lock(mutex_);
  while (!stopping_) {
    Queue* queue = FindWork(index);
    if (queue == nullptr) {
      workable_.wait(lock);
    } else if (const SpareCores spare(1); spare.granted() > 0) {
      Work(*queue, lock);
      helpers_bytes_ += std::exchange(allocated_bytes, 0);
      solved_.notify_one();
    } else {
      workable_.wait_for(lock, 10ms);
    }
  }
}

bool SharedJoin::ShouldStop() {
  if (is_helper) {
    helpers_bytes_ += std::exchange(allocated_bytes, 0);
  } else {
    AskCaller();
  }
  return stopping_;
}

void SharedJoin::AskCaller() {
  allocated_bytes += helpers_bytes_.exchange(0);
  interrupt_.Ask();
}

}  // namespace trivium
