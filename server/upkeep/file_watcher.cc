#include "server/upkeep/file_watcher.h"

#include <chrono>
#include <exception>

namespace trivium {

void FileWatcher::Run(const std::stop_token& stop) {
  std::condition_variable_any never;
  std::unique_lock lock(mutex_);
  while (!never.wait_for(lock, stop, std::chrono::seconds(1),
                         [&stop] { return stop.stop_requested(); })) {
    try {
      database_.Query("ASK {}");
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
      // A request will meet the same failure, and tell it.
    }
  }
}

}  // namespace trivium
