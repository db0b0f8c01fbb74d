#ifndef TRIVIUM_SERVER_ENDPOINT_H_
#define TRIVIUM_SERVER_ENDPOINT_H_

#include <string>
#include <utility>

#include "engine/database.h"
#include "server/request.h"
#include "server/response.h"
#include "server/socket.h"

namespace trivium {

// Answers HTTP requests from a database. Thread-safe.
class Endpoint {
 public:
  // `authority` is the host and port for requests that name none.
  Endpoint(Database database, std::string authority, bool union_default_graph)
      : database_(std::move(database)),
        authority_(std::move(authority)),
        union_default_graph_(union_default_graph) {}

  // The URL for queries, as the sender of `request` knows it.
  std::string Url(const Request& request = {}) const;

  // Answers the requests on `socket` until the client leaves or the socket is
  // interrupted. The caller must then close it. Never throws.
  void Converse(Socket& socket, bool may_compress) const;

 private:
  // Turns a failure into a response; throws if it is too late for that.
  void Answer(const Request& request, const Socket& socket,
              Response& response) const;
  void Route(const Request& request, const Socket& socket,
             Response& response) const;
  void RunOperation(const Request& request, const Socket& socket,
                    Response& response) const;

  Database database_;
  std::string authority_;
  bool union_default_graph_;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ENDPOINT_H_
