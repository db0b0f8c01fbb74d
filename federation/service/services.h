#ifndef TRIVIUM_FEDERATION_SERVICE_SERVICES_H_
#define TRIVIUM_FEDERATION_SERVICE_SERVICES_H_

#include <memory>

#include "executor/query_options.h"
#include "executor/remote_source.h"
#include "federation/http/http_client.h"

namespace trivium {

// Evaluates the patterns of SERVICE (SPARQL 1.1 Federated Query), with the
// seeds as VALUES. Call reads the whole answer, so only it can fail.
class Services final : public RemoteSource {
 public:
  explicit Services(const QueryOptions& options)
      : client_(options.allowed_hosts, options.should_stop) {}

  std::unique_ptr<RemoteRows> Call(const RemoteCall& call) override;

 private:
  HttpClient client_;
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_SERVICE_SERVICES_H_
