#ifndef TRIVIUM_SERVER_HTTP_CONNECTION_THREADS_H_
#define TRIVIUM_SERVER_HTTP_CONNECTION_THREADS_H_

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <set>

#include "server/http/socket.h"

namespace trivium {

// A thread for each connection, up to a bound. A request is read, evaluated and
// answered by the thread that the kernel wakes for it, with no hand-over.
class ConnectionThreads {
 public:
  explicit ConnectionThreads(size_t limit) : limit_(limit) {}

  // Interrupts the sockets and waits until all work has returned.
  ~ConnectionThreads();

  // Runs `work`, which must not throw, on a new thread that shares the socket.
  // False at the bound, or if the system has no thread to give.
  bool Start(const std::shared_ptr<Socket>& socket,
             std::function<void(Socket&)> work);

  // Closes connections as they fall idle, and waits up to `grace` for the rest.
  void Drain(std::chrono::nanoseconds grace);

 private:
  struct Task;
  static void* Run(void* argument);

  size_t limit_;
  std::mutex mutex_;
  std::condition_variable ended_;
  std::set<Socket*> sockets_;  // Of the running threads.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_CONNECTION_THREADS_H_
