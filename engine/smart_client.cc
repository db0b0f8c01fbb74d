#include "engine/smart_client.h"

#include <memory>
#include <utility>

#include "engine/execution.h"
#include "engine/whole_query.h"
#include "federation/answers/answers.h"
#include "grammar/parser.h"
#include "grammar/sparql_text.h"

namespace trivium {
namespace {

// Any server can answer it. One that preempts adds its version.
constexpr const char* kProbe = "SELECT ?none {}";

PageFetcher FetcherOf(std::shared_ptr<HttpClient> client, std::string url) {
  return [client = std::move(client),
          url = std::move(url)](const PageRequest& request) {
    HttpClient::Form form = {{"preempt", "true"}, {"query", request.query}};
    for (const auto& [name, member] : kPageParameters) {
      if (!(request.*member).empty()) form.emplace_back(name, request.*member);
    }
    // A server that was never reached is more likely mistyped than lost.
    const auto retry = request.version.empty()
                           ? HttpClient::Retry::kWhenUnavailable
                           : HttpClient::Retry::kWhenLost;
    return SolutionsOf(client->Post(url, kJsonResults, form, retry),
                       request.query);
  };
}

// Null if the server does not preempt.
std::unique_ptr<RemoteSource> Connect(const PageFetcher& fetch,
                                      const algebra::Query& query,
                                      const QueryOptions& options) {
  const JsonResults probe = fetch({.query = kProbe});
  if (!probe.preemption) return nullptr;
  const auto dataset = DescribeDataset(query, options);
  return MakePagedSource(fetch, probe.preemption->version,
                         dataset ? SparqlText(*dataset) : "");
}

}  // namespace

Results SmartClient::Run(algebra::Query query, const QueryOptions& options,
                         std::unique_ptr<RemoteSource> server) {
  return Results(std::make_unique<Execution>(nullptr, std::move(query), options,
                                             nullptr, std::move(server)));
}

Results SmartClient::Query(const PageFetcher& fetch, std::string_view sparql,
                           const QueryOptions& options) {
  algebra::Query query = ParseQuery(sparql, options.base_iri);
  auto server = Connect(fetch, query, options);
  return Run(std::move(query), options, std::move(server));
}

Results SmartClient::Query(const std::string& url, std::string_view sparql,
                           const QueryOptions& options) {
  algebra::Query query =
      ParseQuery(sparql, options.base_iri.empty() ? url : options.base_iri);
  const auto client =
      std::make_shared<HttpClient>(std::nullopt, options.should_stop);
  auto server = Connect(FetcherOf(client, url), query, options);
  if (!server) query = AnswerWhole(*client, url, sparql, query, options);
  return Run(std::move(query), options, std::move(server));
}

}  // namespace trivium
