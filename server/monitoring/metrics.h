#ifndef TRIVIUM_SERVER_MONITORING_METRICS_H_
#define TRIVIUM_SERVER_MONITORING_METRICS_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <string>

#include "server/monitoring/request_log.h"

namespace trivium {

// What the server has done, for Prometheus. Thread-safe.
class Metrics {
 public:
  struct Gauges {
    uint64_t connections;
    uint64_t long_requests;
    int64_t request_memory;
  };

  void Count(const RequestRecord& record);

  // In the text exposition format.
  std::string Text(const Gauges& gauges) const;

 private:
  using Counter = std::atomic<uint64_t>;

  static constexpr std::array kBucketSeconds = {0.0001, 0.001, 0.01, 0.1,
                                                1.0,    10.0,  100.0};

  std::array<Counter, 600> by_status_ = {};
  std::array<Counter, kBucketSeconds.size() + 1> by_duration_ = {};
  Counter microseconds_ = 0;
  Counter broken_ = 0;
  Counter received_ = 0;
  Counter sent_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_MONITORING_METRICS_H_
