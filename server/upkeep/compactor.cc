#include "server/upkeep/compactor.h"

#include <chrono>
#include <cstdio>
#include <exception>
#include <utility>

namespace trivium {

void Compactor::Request(const Database& database) {
  const std::lock_guard lock(mutex_);
  if (!thread_.joinable())
    thread_ = std::jthread([this](const std::stop_token& stop) { Run(stop); });
  requested_ = database;
  changed_.notify_one();
}

void Compactor::Run(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [this] { return requested_.has_value(); })) {
    Database database = *std::exchange(requested_, std::nullopt);
    lock.unlock();
    try {
      database.Compact({.only_if_due = true, .should_stop = [&stop] {
                          return stop.stop_requested();
                        }});
      lock.lock();
    } catch (const std::exception& failure) {
      if (stop.stop_requested()) return;
      std::fprintf(stderr, "trivium: a compaction failed: %s\n",
                   failure.what());
      lock.lock();
      changed_.wait_for(lock, stop, std::chrono::minutes(1),
                        [] { return false; });
    }
  }
}

}  // namespace trivium
