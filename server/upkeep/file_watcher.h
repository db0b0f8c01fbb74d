#ifndef TRIVIUM_SERVER_UPKEEP_FILE_WATCHER_H_
#define TRIVIUM_SERVER_UPKEEP_FILE_WATCHER_H_

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

#include "engine/database.h"

namespace trivium {

// Reads a store once a second. A reader moves on to a data file that has taken
// the place of its own, so an idle server does not keep the old one's disk
// space. Thread-safe.
class FileWatcher {
 public:
  explicit FileWatcher(Database database)
      : database_(std::move(database)),
        thread_([this](const std::stop_token& stop) { Run(stop); }) {}

  void Replace(Database database) {
    const std::lock_guard lock(mutex_);
    std::swap(database_, database);
  }

 private:
  void Run(const std::stop_token& stop);

  std::mutex mutex_;
  Database database_;
  std::jthread thread_;  // Last, as it uses the rest.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_UPKEEP_FILE_WATCHER_H_
