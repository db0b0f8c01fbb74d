#include "server/routes/routes.h"

#include <algorithm>
#include <array>
#include <ctime>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "engine/internal.h"
#include "executor/parsing.h"
#include "fmt/chrono.h"
#include "server/http/form.h"
#include "server/routes/posted.h"

namespace trivium {
namespace {

// Clients such as Jena's RDFConnection use one URL for both protocols.
void AnswerEither(const Exchange& exchange, bool is_dataset) {
  const Request& request = exchange.request;
  const std::vector<Parameter> parameters =
      ReadParameters(QueryOf(request.target));
  const auto has = [&parameters](std::string_view name) {
    return std::ranges::count(parameters, name, &Parameter::name) > 0;
  };
  const bool is_sparql =
      has("query") || has("update") ||
      (request.method == "POST" && IsProtocolType(request.content_type));
  if (!is_sparql && (is_dataset || has("graph") || has("default") ||
                     ((request.method == "POST" || request.method == "PUT") &&
                      IsDatasetType(request.content_type))))
    return AnswerGraphStore(exchange, LooseTriples::kJoinDefaultGraph);
  AnswerSparql(exchange, Operations::kAll);
}

// `path` is what follows the dataset's name.
bool AnswerAsFuseki(const Exchange& exchange, std::string_view path) {
  if (path.empty() || path == "/") {
    AnswerEither(exchange, /*is_dataset=*/true);
  } else if (path == "/query" || path == "/sparql") {
    AnswerSparql(exchange, Operations::kQueries);
  } else if (path == "/update") {
    AnswerSparql(exchange, Operations::kUpdates);
  } else if (path == "/data" || path == "/get" || path == "/upload") {
    if (path == "/upload") exchange.RequireMethod("POST");
    if (path == "/get") exchange.RequireMethod("GET, HEAD");
    AnswerGraphStore(exchange, LooseTriples::kJoinDefaultGraph);
  } else {
    return false;
  }
  return true;
}

void SendPing(const Exchange& exchange) {
  exchange.RequireMethod("GET, HEAD, POST");
  if (exchange.request.method == "POST")
    exchange.body.Discard(SizeLimit::OfRequest(exchange.options));
  exchange.response.SendText(
      HttpStatus::kOk,
      fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))));
}

void SendPrefixes(const Exchange& exchange) {
  exchange.RequireMethod("GET, HEAD");
  const Snapshot snapshot(StoreOf(exchange.database));
  Prefixes all;
  for (Prefixes& some : UndeclaredPrefixes(&snapshot, exchange.options.dialect))
    all.merge(some);
  // Neither a name nor an IRI has a character that JSON escapes.
  std::string json;
  for (const auto& [name, iri] : all)
    json += fmt::format(R"({}"{}":"{}")", json.empty() ? "{" : ",", name, iri);
  exchange.response.Write("application/json", json + "}\n", true);
}

}  // namespace

bool AnswerProtocols(const Exchange& exchange) {
  const std::string_view path = PathOf(exchange.request.target);

  if (path == kSparqlPath || path == "/sparql/") {
    AnswerEither(exchange, /*is_dataset=*/false);
  } else if (path == "/query" || path == "/update") {
    AnswerSparql(exchange, path == "/query" ? Operations::kQueries
                                            : Operations::kUpdates);
  } else if (path == kStorePath || path.starts_with("/store/")) {
    AnswerGraphStore(exchange, LooseTriples::kMakeGraph);
  } else if (path == "/prefixes") {
    SendPrefixes(exchange);
  } else if (!exchange.options.dataset.empty() && path == "/$/ping") {
    SendPing(exchange);
  } else {
    const std::optional<std::string_view> rest = PathInDataset(exchange);
    return rest && AnswerAsFuseki(exchange, *rest);
  }
  return true;
}

std::optional<std::string_view> PathInDataset(const Exchange& exchange) {
  const std::string_view path = PathOf(exchange.request.target);
  const size_t end = std::min(path.find('/', 1), path.size());
  if (end <= 1 || path.substr(1, end - 1) != exchange.options.dataset)
    return std::nullopt;
  return path.substr(end);
}

void CheckDatasetName(std::string_view name) {
  constexpr auto kTaken = std::to_array<std::string_view>(
      {"sparql", "query", "update", "store", "prefixes", "health", "metrics"});
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || c == '-' || c == '_' || c == '.';
  };
  if (!std::ranges::all_of(name, is_plain) || name.starts_with('.')) {
    throw Error(Error::Cause::kInvalid,
                "the name of a dataset may have only letters, digits, '-', '_' "
                "and '.'");
  }
  if (std::ranges::count(kTaken, name) > 0 || name.starts_with("console."))
    throw Error(
        Error::Cause::kInvalid,
        fmt::format("/{} is a route already: give the dataset another name",
                    name));
}

}  // namespace trivium
