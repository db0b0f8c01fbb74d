#ifndef TRIVIUM_SERVER_MONITORING_REQUEST_LOG_H_
#define TRIVIUM_SERVER_MONITORING_REQUEST_LOG_H_

#include <cstdint>
#include <string>

#include "server/http/request.h"
#include "server/http_error.h"

namespace trivium {

// How one request went.
struct RequestRecord {
  // For a broken answer, the status that its failure would have had.
  HttpStatus status = HttpStatus::kOk;
  bool broken = false;
  std::string failure;
  std::string sparql;  // Its start, if requests are logged.
  double seconds = 0;
  uint64_t received = 0;
  uint64_t sent = 0;
};

inline constexpr size_t kMaxLoggedBytes = 4096;

// Writes a line of JSON to standard output.
void LogRequest(const std::string& client, const Request& request,
                const RequestRecord& record);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_MONITORING_REQUEST_LOG_H_
