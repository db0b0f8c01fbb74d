#include "server/monitoring/metrics.h"

#include <algorithm>
#include <iterator>

#include "fmt/format.h"

namespace trivium {

void Metrics::Count(const RequestRecord& record) {
  ++by_status_[static_cast<size_t>(record.status)];
  ++by_duration_[std::ranges::lower_bound(kBucketSeconds, record.seconds) -
                 kBucketSeconds.begin()];
  microseconds_ += static_cast<uint64_t>(record.seconds * 1e6);
  if (record.broken) ++broken_;
  received_ += record.received;
  sent_ += record.sent;
}

std::string Metrics::Text(const Gauges& gauges) const {
  std::string text;
  std::string_view name;
  const auto family = [&](const char* own, const char* type, const char* help) {
    name = own;
    text += fmt::format("# HELP trivium_{0} {1}.\n# TYPE trivium_{0} {2}\n",
                        own, help, type);
  };
  const auto sample = [&](std::string_view suffix, auto value) {
    text += fmt::format("trivium_{}{} {}\n", name, suffix, value);
  };

  family("requests_total", "counter",
         "Requests by the status of their outcome");
  for (size_t status = 0; status < by_status_.size(); ++status) {
    if (const uint64_t count = by_status_[status]; count > 0 || status == 200)
      sample(fmt::format("{{status=\"{}\"}}", status), count);
  }
  family("request_duration_seconds", "histogram",
         "From the last byte of a request to the last of its answer");
  uint64_t count = 0;
  for (size_t i = 0; i < kBucketSeconds.size(); ++i) {
    sample(fmt::format("_bucket{{le=\"{}\"}}", kBucketSeconds[i]),
           count += by_duration_[i]);
  }
  sample("_bucket{le=\"+Inf\"}", count += by_duration_.back());
  sample("_sum", static_cast<double>(microseconds_) / 1e6);
  sample("_count", count);
  family("broken_answers_total", "counter",
         "Answers broken off after their header");
  sample("", broken_.load());
  family("received_bytes_total", "counter", "Bytes of requests");
  sample("", received_.load());
  family("sent_bytes_total", "counter", "Bytes of answers");
  sample("", sent_.load());
  family("connections", "gauge", "Open connections");
  sample("", gauges.connections);
  family("long_requests", "gauge", "Requests that take turns on the cores");
  sample("", gauges.long_requests);
  family("request_memory_bytes", "gauge", "Memory that running requests hold");
  sample("", gauges.request_memory);
  return text;
}

}  // namespace trivium
