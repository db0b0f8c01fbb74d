#ifndef TRIVIUM_PYTHON_WATCH_H_
#define TRIVIUM_PYTHON_WATCH_H_

#include <Python.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <optional>
#include <thread>

namespace trivium {

// Runs the engine's work for one request without the GIL, and tells that work
// when to stop: on a timeout, or because a signal's handler has raised.
class Watch {
 public:
  // Thrown in place of the work's outcome. Python's error indicator is set.
  struct Interrupted {};
  // Thrown in place of kCancelled.
  struct TimedOut {
    double seconds;
  };

  // The timeout bounds the sum of all runs.
  explicit Watch(std::optional<double> timeout) : timeout_(timeout) {}

  // Each is called with the GIL, and never while another is under way. Only the
  // calling thread can see signals, so RunAside is for work that may ask
  // ShouldStop on other threads alone.
  void Run(const std::function<void()>& work);
  void RunAside(const std::function<void()>& work);

  // For the work to call, on any thread.
  bool ShouldStop();

  // For the work of RunAside to call. Has the calling thread run `errand` with
  // the GIL, and waits for that. If it raises in Python, the run is interrupted
  // and this throws kCancelled.
  void RunWithGil(const std::function<void()>& errand);

 private:
  using Clock = std::chrono::steady_clock;

  void HandleSignals();

  const std::optional<double> timeout_;
  std::chrono::duration<double> spent_{0};
  std::atomic<bool> timed_out_ = false;
  std::atomic<bool> interrupted_ = false;

  // These are of the present run.
  std::thread::id caller_;
  PyThreadState* state_ = nullptr;
  Clock::time_point start_;
  Clock::time_point next_signals_;

  // By these, the work of RunAside wakes the calling thread.
  std::mutex mutex_;
  std::condition_variable woken_;
  std::packaged_task<void()> errand_;
  bool done_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_PYTHON_WATCH_H_
