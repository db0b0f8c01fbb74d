#ifndef TRIVIUM_ENGINE_SMART_CLIENT_H_
#define TRIVIUM_ENGINE_SMART_CLIENT_H_

#include <string>
#include <string_view>

#include "engine/database.h"
#include "federation/client/paged_source.h"

namespace trivium {

// Answers queries from a server by web preemption. The server solves the basic
// graph patterns with their paths and filters, a page at a time, and the
// engine's operators do the rest here. The options on the default graph and on
// planning are the server's, so those in `options` have no effect.
class SmartClient {
 public:
  // A request that fails on its way is sent again, so a query survives the loss
  // of a replica. A server that does not preempt gets the query whole.
  static Results Query(const std::string& url, std::string_view sparql,
                       const QueryOptions& options);

  // `fetch` must reach a server that preempts.
  static Results Query(const PageFetcher& fetch, std::string_view sparql,
                       const QueryOptions& options);

 private:
  static Results Run(algebra::Query query, const QueryOptions& options,
                     std::unique_ptr<RemoteSource> server);
};

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_SMART_CLIENT_H_
