#ifndef TRIVIUM_SERVER_ROUTES_EXCHANGE_H_
#define TRIVIUM_SERVER_ROUTES_EXCHANGE_H_

#include <string>

#include "engine/database.h"
#include "server/body/body.h"
#include "server/http/request.h"
#include "server/http/response.h"
#include "server/limits/access.h"
#include "server/limits/supervisor.h"
#include "server/monitoring/request_log.h"
#include "server/server.h"
#include "server/upkeep/compactor.h"

namespace trivium {

// One request, with all that is needed to answer it.
struct Exchange {
  // `path` on this server, as the sender of the request knows it.
  std::string Url(std::string_view path) const;

  // Sends a successful answer. `content_type` must outlive the sink.
  ByteSink Sink(const std::string_view& content_type) const;

  // Throws HttpError unless the method is among `methods`, such as "GET, HEAD".
  void RequireMethod(std::string_view methods) const;

  // Throws HttpError if X-HTTP-Method-Override asks for another method than the
  // request has. To obey it would defeat a proxy that admits only some methods.
  void RefuseOtherMethod() const;

  const Request& request;
  Body& body;  // A POST or PUT that succeeds must read it to its end.
  Response& response;
  Supervisor& supervisor;
  RequestRecord& record;
  Database& database;
  const ServerOptions& options;
  const Access& access;
  Compactor& compactor;
  const std::string&
      authority;  // The host and port for requests that name none.
};

inline constexpr std::string_view kSparqlPath = "/sparql";
inline constexpr std::string_view kStorePath = "/store";

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_EXCHANGE_H_
