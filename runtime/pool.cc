#include "runtime/pool.h"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <condition_variable>
#include <csignal>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "runtime/machine.h"
#include "runtime/per_process.h"

namespace trivium {
namespace {

// More invitations than this would be stale by their turn, and could pile up
// behind an import that keeps all threads busy.
constexpr size_t kMostQueued = 256;

constinit thread_local bool is_helper = false;

// A thread inherits the signals that its maker blocks. Those of the pool block
// all, as a program may wait for signals on a thread of its own.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    for (const int fault : {SIGSEGV, SIGBUS, SIGFPE, SIGILL})
      sigdelset(&all, fault);
    pthread_sigmask(SIG_SETMASK, &all, &before_);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_;
};

class Pool {
 public:
  Pool() {
    const BlockedSignals blocked;
    const auto serve = [this] {
      is_helper = true;
      pthread_setname_np(pthread_self(), "trivium-pool");
      queue_.run();
    };
    try {
      for (; threads_ + 1 < UsableCores(); ++threads_)
        std::thread(serve).detach();
    } catch (const std::system_error&) {
      return;  // The system has no more threads to give, so owners do more.
    }
  }

  size_t threads() const { return threads_; }
  size_t queued() const { return queued_; }

  // False if there is no memory for it.
  template <typename Task>
  bool Post(Task task) {
    ++queued_;
    try {
      boost::asio::post(queue_, [this, task = std::move(task)] {
        --queued_;
        task();
      });
    } catch (const std::bad_alloc&) {
      --queued_;
      return false;
    }
    return true;
  }

 private:
  boost::asio::io_context queue_;
  boost::asio::executor_work_guard<boost::asio::io_context::executor_type>
      never_ends_{queue_.get_executor()};
  size_t threads_ = 0;
  std::atomic<size_t> queued_ = 0;
};

}  // namespace

struct Helpers::Job : std::enable_shared_from_this<Job> {
  // Steps for as long as there is work and no other job waits.
  void Help() {
    std::unique_lock lock(mutex);
    while (!closing) {
      const uint64_t invitations_before = invitations;
      ++stepping;
      lock.unlock();
      allocated_bytes = 0;
      const bool more = step();
      bytes += allocated_bytes;
      lock.lock();
      if (--stepping == 0 && closing) idle.notify_one();
      if (!more && invitations == invitations_before) break;
      if (pool.queued() > 0 && Enqueue()) return;
    }
    --invited;
  }

  bool Enqueue() {
    return pool.Post([self = shared_from_this()] { self->Help(); });
  }

  Pool& pool = PerProcess<Pool>();
  std::atomic<int64_t> bytes = 0;
  // The rest is guarded by the mutex.
  std::mutex mutex;
  std::condition_variable idle;
  std::function<bool()> step;  // Empty once the Helpers are gone.
  size_t most = 0;
  size_t invited = 0;  // Threads that are stepping or in the queue.
  size_t stepping = 0;
  uint64_t invitations = 0;
  bool closing = false;
};

Helpers::Helpers(size_t most, std::function<bool()> step)
    : job_(std::make_shared<Job>()) {
  job_->most = std::min(most, job_->pool.threads());
  job_->step = std::move(step);
}

Helpers::~Helpers() {
  std::unique_lock lock(job_->mutex);
  job_->closing = true;
  job_->idle.wait(lock, [this] { return job_->stepping == 0; });
  job_->step = nullptr;
  allocated_bytes += job_->bytes;
}

void Helpers::Invite() {
  const std::lock_guard lock(job_->mutex);
  ++job_->invitations;
  while (job_->invited < job_->most && job_->pool.queued() < kMostQueued &&
         job_->Enqueue())
    ++job_->invited;
}

bool Helpers::OnOwner() { return !is_helper; }

void Helpers::PassMemory() {
  if (OnOwner()) {
    allocated_bytes += job_->bytes.exchange(0);
  } else {
    job_->bytes += std::exchange(allocated_bytes, 0);
  }
}

void ParallelFor(size_t count, size_t threads,
                 absl::FunctionRef<void(size_t)> task) {
  if (std::min(count, threads) <= 1) {
    for (size_t i = 0; i < count; ++i) task(i);
    return;
  }
  std::atomic<size_t> next = 1;
  std::once_flag failed;
  std::exception_ptr failure;
  {
    Helpers helpers(std::min(count, threads) - 1, [&] {
      try {
        if (const size_t i = next++; i < count) task(i);
      } catch (...) {
        next = count;
        std::call_once(failed, [&] { failure = std::current_exception(); });
      }
      return next < count;
    });
    helpers.Invite();
    for (size_t i = 0; i < count; i = next++) task(i);
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace trivium
