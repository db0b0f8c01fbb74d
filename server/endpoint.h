#ifndef TRIVIUM_SERVER_ENDPOINT_H_
#define TRIVIUM_SERVER_ENDPOINT_H_

#include <string>
#include <utility>

#include "engine/database.h"
#include "server/exchange.h"
#include "server/request.h"
#include "server/response.h"
#include "server/socket.h"

namespace trivium {

// Answers HTTP requests from a database. Thread-safe.
class Endpoint {
 public:
  // `authority` is the host and port that it listens on. It borrows the
  // options.
  Endpoint(Database database, const ServerOptions& options,
           std::string authority, bool on_loopback)
      : database_(std::move(database)),
        options_(options),
        authority_(std::move(authority)),
        access_(options, on_loopback),
        compactor_(database_) {
    if (options.writable) compactor_.Request();
  }

  // The URL for queries.
  std::string url() const {
    return ("http://" + authority_).append(kSparqlPath);
  }

  // Answers the requests on `socket` until the client leaves or the socket is
  // interrupted. The caller must then close it. Never throws.
  void Converse(Socket& socket, bool may_compress);

 private:
  Database database_;
  const ServerOptions& options_;
  std::string authority_;
  Access access_;
  Compactor compactor_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ENDPOINT_H_
