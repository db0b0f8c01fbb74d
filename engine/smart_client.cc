#include "engine/smart_client.h"

#include <memory>
#include <utility>

#include "engine/execution.h"
#include "engine/whole_query.h"
#include "executor/parsing.h"
#include "federation/answers/answers.h"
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

// What the server takes a prefix for that a query does not declare.
std::optional<std::string> AskForPrefix(HttpClient& client,
                                        const std::string& url,
                                        const std::string& name) {
  const auto ask = [&](const std::string& query) {
    return SolutionsOf(client.Post(url, kJsonResults, {{"query", query}}),
                       query);
  };
  try {
    const JsonResults answer = ask("SELECT (STR(" + name + ":) AS ?iri) {}");
    if (answer.cells.size() != 1 || answer.cells[0].empty())
      return std::nullopt;
    std::string iri(answer.cells[0].view().value());
    if (FaultOfPrefix(name, iri).empty()) return iri;
  } catch (const Error& error) {
    if (error.cause() != Error::Cause::kRemote) throw;
    ask(kProbe);  // It throws if the fault is not the prefix.
  }
  return std::nullopt;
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
  algebra::Query query = ParseWith({.is_passed_on = true}, sparql, options);
  auto server = Connect(fetch, query, options);
  return Run(std::move(query), options, std::move(server));
}

Results SmartClient::Query(const std::string& url, std::string_view sparql,
                           const QueryOptions& options) {
  const auto client =
      std::make_shared<HttpClient>(std::nullopt, options.should_stop);
  QueryOptions parsing = options;
  if (parsing.base_iri.empty()) parsing.base_iri = url;
  std::string declarations;  // Of the customary prefixes that the server lacks.
  const auto find_prefix = [&](const std::string& name) {
    std::optional<std::string> iri = AskForPrefix(*client, url, name);
    if (const auto customary = CustomaryPrefixes().find(name);
        !iri && customary != CustomaryPrefixes().end())
      declarations += "PREFIX " + name + ": <" + customary->second + "> ";
    return iri;
  };
  algebra::Query query = ParseWith(
      {.find_prefix = find_prefix, .is_passed_on = true}, sparql, parsing);
  std::unique_ptr<RemoteSource> server;
  if (options.dialect == Dialect::kStandard)
    server = Connect(FetcherOf(client, url), query, options);
  if (!server) {
    Prefixes prefixes = std::move(query.prefixes);
    query =
        AnswerWhole(*client, url, declarations.append(sparql), query, options);
    query.prefixes = std::move(prefixes);
  }
  return Run(std::move(query), options, std::move(server));
}

}  // namespace trivium
