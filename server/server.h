#ifndef TRIVIUM_SERVER_SERVER_H_
#define TRIVIUM_SERVER_SERVER_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "engine/database.h"

namespace trivium {

struct ServerOptions {
  std::string host = "127.0.0.1";
  uint16_t port = 7878;  // 0 picks a free one.
  bool union_default_graph = false;
  bool writable = false;
  // If not empty, a request must bear it to write. Required beyond loopback.
  std::string token;
  // The origins whose pages may read, or "*".
  std::vector<std::string> cors_origins;
  // The names under which a proxy passes requests on to a server on loopback.
  std::vector<std::string> public_hosts;
  // As in UpdateOptions.
  std::vector<std::string> allowed_hosts;
};

// Serves the SPARQL 1.1 Protocol and the Graph Store Protocol until SIGINT or
// SIGTERM, then cancels the running queries and returns. Calls `on_listening`
// with the endpoint's URL once clients can connect. Throws kIo if it cannot
// listen.
void Serve(const Database& database, const ServerOptions& options,
           const std::function<void(const std::string& url)>& on_listening);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_SERVER_H_
