#ifndef TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_
#define TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_

#include <condition_variable>
#include <mutex>
#include <thread>

#include "engine/database.h"

namespace trivium {

// Compacts a store in the background, so that no update waits for that.
class Compactor {
 public:
  // It borrows the database, which must not be replaced after a Request.
  explicit Compactor(Database& database) : database_(database) {}

  // Starts one if it is due, but not within a minute of a failure.
  // Thread-safe. The destructor cancels it.
  void Request();

 private:
  void Run(const std::stop_token& stop);

  Database& database_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  bool requested_ = false;
  std::jthread thread_;  // Last, as it uses the rest.
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_UPKEEP_COMPACTOR_H_
