#ifndef TRIVIUM_SERVER_SERVER_H_
#define TRIVIUM_SERVER_SERVER_H_

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "federation/preemption/quantum.h"

namespace trivium {

struct ServerOptions {
  std::string directory;  // Of the store. Empty if it has none to open anew.
  std::string host = "127.0.0.1";
  uint16_t port = 7878;  // 0 picks a free one.
  bool union_default_graph = false;
  Inference inference = Inference::kNone;  // Unless a request says otherwise.
  Dialect dialect = Dialect::kStandard;
  // If not empty, the name in the routes that Fuseki has for a dataset.
  std::string dataset;
  bool writable = false;
  // If not empty, a request must bear it to write. Required beyond loopback.
  std::string token;
  // The origins whose pages may read, or "*".
  std::vector<std::string> cors_origins;
  // The names under which a proxy passes requests on to a server on loopback.
  std::vector<std::string> public_hosts;
  // As in QueryOptions.
  std::vector<std::string> allowed_hosts;
  std::string temp_directory;
  std::map<std::string, std::string> contexts;  // As in UpdateOptions.
  // Where an upload is kept until it has arrived whole.
  std::string upload_directory;
  bool log_requests = false;
  uint32_t threads = 0;  // As in PlanOptions.

  // Times are in seconds; see docs/operations.md. The optional limits have
  // defaults, which unlike a given value make way for uploads.
  std::optional<double> timeout;  // 0 is none.
  double client_timeout = 60;
  double grace = 10;
  uint64_t memory = 0;        // 0 is half of the machine's.
  uint64_t query_memory = 0;  // 0 is a quarter of `memory`.
  std::optional<uint64_t> max_request;
  std::optional<uint64_t> max_upload;
  uint32_t max_connections = 512;  // Half of the usual limit on open files.
  uint32_t max_queries = 64;       // Long ones.
  Quantum::Limits quantum;
};

inline std::chrono::nanoseconds DurationOf(double seconds) {
  constexpr double kAges = 1e9;
  return std::chrono::nanoseconds(
      static_cast<int64_t>(std::min(seconds, kAges) * 1e9));
}

// Serves the store by the SPARQL 1.1 Protocol and the Graph
// Store Protocol. It returns after SIGINT, which cancels the running requests,
// or SIGTERM, which gives them the grace period. SIGHUP makes it open
// the directory anew. Calls `on_listening` with the endpoint's URL once clients
// can connect. Throws kIo if it cannot listen.
void Serve(const Database& database, ServerOptions options,
           const std::function<void(const std::string& url)>& on_listening);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_SERVER_H_
