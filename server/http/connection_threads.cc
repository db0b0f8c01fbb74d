#include "server/http/connection_threads.h"

#include <pthread.h>

#include <utility>

namespace trivium {
namespace {

// Parsing and planning recurse. This is twice what the main thread usually has,
// and still small enough for glibc to keep the stack for the next thread.
constexpr size_t kStackBytes = size_t{16} << 20;

// std::thread cannot choose the size of the stack.
bool StartDetached(void* (*run)(void*), void* argument) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  const int error = pthread_create(&thread, &attributes, run, argument);
  pthread_attr_destroy(&attributes);
  return error == 0;
}

}  // namespace

struct ConnectionThreads::Task {
  ConnectionThreads* owner;
  std::shared_ptr<Socket> socket;
  std::function<void(Socket&)> work;
};

ConnectionThreads::~ConnectionThreads() {
  std::unique_lock lock(mutex_);
  for (Socket* socket : sockets_) socket->Interrupt();
  ended_.wait(lock, [this] { return sockets_.empty(); });
}

void ConnectionThreads::Drain(std::chrono::nanoseconds grace) {
  // A client that has just connected, or just been answered, is about to send.
  constexpr std::chrono::milliseconds kQuiet(100);
  const auto deadline = std::chrono::steady_clock::now() + grace;
  std::unique_lock lock(mutex_);
  while (!sockets_.empty() && std::chrono::steady_clock::now() < deadline) {
    for (Socket* socket : sockets_) {
      if (socket->IsIdleFor(kQuiet)) socket->Interrupt();
    }
    ended_.wait_for(lock, kQuiet / 10);
  }
}

bool ConnectionThreads::Start(const std::shared_ptr<Socket>& socket,
                              std::function<void(Socket&)> work) {
  const std::lock_guard lock(mutex_);
  if (sockets_.size() >= limit_) return false;
  auto task = std::make_unique<Task>(Task{this, socket, std::move(work)});
  sockets_.insert(socket.get());
  Task* const handed_over = task.release();
  if (StartDetached(Run, handed_over)) return true;
  task.reset(handed_over);
  sockets_.erase(socket.get());
  return false;
}

void* ConnectionThreads::Run(void* argument) {
  const std::unique_ptr<Task> task(static_cast<Task*>(argument));
  task->work(*task->socket);
  const std::lock_guard lock(task->owner->mutex_);
  task->owner->sockets_.erase(task->socket.get());
  task->owner->ended_.notify_all();
  return nullptr;
}

}  // namespace trivium
