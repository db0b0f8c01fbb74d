#include "python/watch.h"

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <exception>
#include <future>
#include <mutex>
#include <utility>

#include "engine/database.h"

namespace trivium {
namespace {

// Beside a busy Python thread, taking the GIL costs 5 ms.
constexpr std::chrono::milliseconds kBetweenSignals(50);

// While Python exits, it ends a daemon thread that asks for the GIL by
// unwinding its stack, which would free Python objects without the GIL.
void TakeGil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    while (true) pause();
  }
}

}  // namespace

void Watch::Run(const std::function<void()>& work) {
  caller_ = std::this_thread::get_id();
  start_ = Clock::now();
  next_signals_ = start_ + kBetweenSignals;
  std::exception_ptr failure;
  bool cancelled = false;
  state_ = PyEval_SaveThread();
  try {
    work();
  } catch (const Error& error) {
    cancelled = error.cause() == Error::Cause::kCancelled;
    failure = std::current_exception();
  } catch (...) {
    failure = std::current_exception();
  }
  spent_ += Clock::now() - start_;
  TakeGil(state_);
  if (interrupted_.exchange(false)) throw Interrupted();
  if (cancelled && timed_out_) throw TimedOut{*timeout_};
  if (failure) std::rethrow_exception(failure);
}

void Watch::RunAside(const std::function<void()>& work) {
  Run([&] {
    std::packaged_task<void()> task(work);
    std::future<void> outcome = task.get_future();
    done_ = false;
    const std::jthread worker([&] {
      task();
      const std::lock_guard lock(mutex_);
      done_ = true;
      woken_.notify_one();
    });
    while (true) {
      std::unique_lock lock(mutex_);
      woken_.wait_until(lock, Clock::now() + kBetweenSignals,
                        [&] { return done_ || errand_.valid(); });
      if (done_) break;
      std::packaged_task<void()> errand = std::exchange(errand_, {});
      lock.unlock();
      if (errand.valid()) {
        errand();
      } else {
        HandleSignals();
      }
    }
    outcome.get();
  });
}

void Watch::RunWithGil(const std::function<void()>& errand) {
  std::packaged_task<void()> task([&] {
    // Python must not run while its error indicator is set.
    if (interrupted_) return;
    TakeGil(state_);
    std::exception_ptr failure;
    try {
      errand();
    } catch (pybind11::error_already_set& error) {
      error.restore();
      interrupted_ = true;
    } catch (const std::exception&) {
      failure = std::current_exception();
    } catch (...) {
      while (true) pause();  // Python is exiting, as in TakeGil.
    }
    state_ = PyEval_SaveThread();
    if (failure) std::rethrow_exception(failure);
  });
  std::future<void> outcome = task.get_future();
  {
    const std::lock_guard lock(mutex_);
    errand_ = std::move(task);
  }
  woken_.notify_one();
  outcome.get();
  if (interrupted_) throw Error(Error::Cause::kCancelled, "interrupted");
}

bool Watch::ShouldStop() {
  const Clock::time_point now = Clock::now();
  const std::chrono::duration<double> spent = spent_ + (now - start_);
  if (timeout_ && spent.count() >= *timeout_) timed_out_ = true;
  if (std::this_thread::get_id() == caller_ && now >= next_signals_)
    HandleSignals();
  return timed_out_ || interrupted_;
}

void Watch::HandleSignals() {
  if (interrupted_) return;
  TakeGil(state_);
  interrupted_ = PyErr_CheckSignals() != 0;
  state_ = PyEval_SaveThread();
  next_signals_ = Clock::now() + kBetweenSignals;
}

}  // namespace trivium
