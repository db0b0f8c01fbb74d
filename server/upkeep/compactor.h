#ifndef TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_
#define TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>

#include "engine/database.h"

namespace trivium {

// Compacts a store in the background, so that no update waits for that.
class Compactor {
 public:
  // Starts one if it is due, but not within a minute of a failure.
  // Thread-safe. The destructor cancels it.
  void Request(const Database& database);

 private:
  void Run(const std::stop_token& stop);

  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::optional<Database> requested_;
  std::jthread thread_;  // Last, as it uses the rest.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_
