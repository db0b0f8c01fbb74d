// The Graph Store Protocol, for one graph and for the whole dataset.

#include <cstdint>
#include <exception>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "fmt/format.h"
#include "rdf/format_traits.h"
#include "rdf/input/detection.h"
#include "server/body/charset.h"
#include "server/body/multipart.h"
#include "server/body/rdf_thrift.h"
#include "server/http/conditions.h"
#include "server/http/form.h"
#include "server/http/header_value.h"
#include "server/http/negotiation.h"
#include "server/http/url.h"
#include "server/routes/exchange.h"
#include "server/routes/protocol.h"
#include "server/routes/routes.h"
#include "server/routes/writing.h"

namespace trivium {
namespace {

// Ends an export of which enough is known.
struct ExportStopped : std::exception {};

// What a GraphTagCheck would be given now.
std::optional<std::string> StateOf(const Database& database,
                                   const std::string& graph) {
  std::optional<std::string> found;
  try {
    database.Export(
        RdfFormat::kNTriples, [](std::string_view, bool) {}, graph,
        [&found](const std::optional<std::string>& state) {
          found = state;
          throw ExportStopped();
        });
  } catch (const ExportStopped&) {
    return found;
  }
  return found;
}

// The graph's name is its URL. One that was stored without regard to a proxy
// has the URL behind the proxy for its name, and stays where it was.
std::string GraphAt(const Exchange& exchange, std::string_view path) {
  std::string url = IriOf({"the URL", exchange.Url(path)});
  std::string direct = DirectUrl(exchange.request, exchange.authority, path);
  if (direct != url && StateOf(exchange.database, direct)) return direct;
  return url;
}

// An IRI, or "" for the default graph. Nothing for the store itself.
std::optional<std::string> GraphOf(const Exchange& exchange) {
  std::vector<std::string> graphs;
  const std::string_view path = PathOf(exchange.request.target);
  if (path.starts_with("/store/") && path.size() > kStorePath.size() + 1)
    graphs.push_back(GraphAt(exchange, path));
  for (const Parameter& parameter :
       ReadParameters(QueryOf(exchange.request.target))) {
    if (parameter.name == "default") graphs.emplace_back();
    if (parameter.name == "graph")
      graphs.push_back(parameter.value == "default" ? "" : IriOf(parameter));
  }
  if (graphs.size() == 1) return graphs[0];
  if (graphs.empty() && exchange.request.method != "DELETE")
    return std::nullopt;
  throw HttpError(
      HttpStatus::kBadRequest,
      std::string("name one graph, with ?default or ?graph=IRI") +
          (graphs.empty() ? "; the update CLEAR ALL deletes them all" : ""));
}

// A request that was meant for one graph must not replace them all.
void CheckWriteOfDataset(const Request& request) {
  if (PathOf(request.target) == "/store/")
    throw HttpError(HttpStatus::kBadRequest,
                    "a graph's name must follow /store/");
  if (request.method == "PUT" && !IsDatasetType(request.content_type)) {
    throw HttpError(HttpStatus::kBadRequest,
                    "name one graph, with ?default or ?graph=IRI; to replace "
                    "them all, give the Content-Type application/n-quads, "
                    "application/trig or application/ld+json");
  }
  for (const auto& [name, value] : ReadParameters(QueryOf(request.target))) {
    // The last two are Oxigraph's.
    if (name == "timeout" || name == "no_transaction" || name == "lenient")
      continue;
    throw HttpError(HttpStatus::kBadRequest,
                    "a write of the whole dataset takes no parameter but "
                    "timeout; name one graph with ?default or ?graph=IRI");
  }
  RefuseConditions(request);
}

MediaType TypeFor(const Request& request, bool names_graphs) {
  return Negotiate(request.accept,
                   FormatAskedIn(ReadParameters(QueryOf(request.target))),
                   Results::Kind::kTriples, names_graphs);
}

RdfFormat SyntaxFor(const MediaType& type) {
  if (const auto syntax = SyntaxOf(type.format)) return *syntax;
  throw HttpError(HttpStatus::kBadRequest,
                  "a table is only for the answer of a query");
}

void SendDataset(const Exchange& exchange, std::string_view type,
                 RdfFormat format) {
  if (exchange.request.method == "HEAD")
    return exchange.response.SendHeaderOnly(type);
  exchange.database.Export(format, exchange.Sink(type));
}

std::string NewGraphIri(const Exchange& exchange) {
  std::random_device random;
  return fmt::format("{}/{:08x}{:08x}{:08x}{:08x}", exchange.Url(kStorePath),
                     random(), random(), random(), random());
}

[[noreturn]] void RefuseMissing(const std::string& graph) {
  throw HttpError(HttpStatus::kNotFound, "there is no graph <" + graph + ">");
}

void SendGraph(const Exchange& exchange, const std::string& graph) {
  Response& response = exchange.response;
  const MediaType type = TypeFor(exchange.request, false);
  const RdfFormat format = SyntaxFor(type);
  bool is_wanted = true;
  const auto check = [&](const std::optional<std::string>& state) {
    if (!state) RefuseMissing(graph);
    const std::string tag = EntityTag(*state, type.name, response.compresses());
    is_wanted = CheckReadConditions(exchange.request, tag);
    response.SetEntityTag(tag);
    if (!is_wanted || exchange.request.method == "HEAD") throw ExportStopped();
  };
  try {
    exchange.database.Export(format, exchange.Sink(type.name), graph, check);
  } catch (const ExportStopped&) {
    if (is_wanted) return response.SendHeaderOnly(type.name);
    response.SendNotModified();
  }
}

std::optional<RdfFormat> FormatOf(std::string_view content_type) {
  const std::optional<RdfFormat> format = FormatOfMediaType(content_type);
  const HeaderValue type(content_type);
  // What clients send when they have not been told a type, and the types of
  // what the engine unpacks.
  if (format || content_type.empty() || type.Is("text/plain") ||
      type.Is("application/octet-stream") || type.Is("application/gzip") ||
      type.Is("application/json") || type.Is("application/zip") ||
      type.Is("application/zstd"))
    return format;
  throw HttpError(
      HttpStatus::kUnsupportedMediaType,
      "the Content-Type must be text/turtle, application/n-triples, "
      "application/rdf+xml, application/ld+json, application/trig or "
      "application/n-quads");
}

// Receives the body into `spool`, from which the documents then read.
std::vector<GraphChange::Document> ReceiveDocuments(const Exchange& exchange,
                                                    Spool& spool) {
  const std::string& content_type = exchange.request.content_type;
  const HeaderValue type(content_type);
  const std::string charset = CharsetOf(content_type);
  Body& body = exchange.body;
  if (type.Is(kRdfThriftType)) {
    body.CopyTo(spool);
    return {{.format = RdfFormat::kTriG, .source = ThriftAsTriG(spool.Read())}};
  }
  if (!type.Is("multipart/form-data")) {
    const std::optional<RdfFormat> format = FormatOf(content_type);
    body.CopyTo(spool);
    return {{.format = format, .encoding = charset, .source = spool.Read()}};
  }
  std::vector<GraphChange::Document> documents;
  uint64_t begin = 0;
  ReadParts([&body] { return body.Next(); },
            type.Parameter("boundary").value_or(""), spool,
            [&](std::string_view part_type) {
              documents.push_back({.format = FormatOfMediaType(part_type),
                                   .encoding = CharsetOf(part_type),
                                   .source = spool.Read(begin, spool.size())});
              begin = spool.size();
            });
  return documents;
}

// `named` is as from GraphOf.
void ChangeGraph(const Exchange& exchange,
                 const std::optional<std::string>& named, bool of_dataset) {
  const Request& request = exchange.request;
  CheckWrite(exchange);
  if (of_dataset) CheckWriteOfDataset(request);
  const std::optional<double> timeout =
      TimeoutOf(ReadParameters(QueryOf(request.target)));
  const SizeLimit limit = SizeLimit::OfUpload(exchange.options);
  GraphChange change = {
      .graph = named || of_dataset ? named.value_or("") : NewGraphIri(exchange),
      .replace = request.method != "POST",
      .of_all_graphs = of_dataset};
  Spool spool(exchange.options.upload_directory);
  if (request.method != "DELETE") {
    exchange.body.OpenUpload(limit);
    // This spares the upload. The check in the transaction decides.
    if (HasTagConditions(request))
      CheckWriteConditions(request, StateOf(exchange.database, change.graph));
    change.documents = ReceiveDocuments(exchange, spool);
  }
  if (timeout) exchange.supervisor.LimitTime(*timeout);
  // A large upload is worth a long wait for another writer.
  exchange.supervisor.AllowTimeFor(spool.size());
  change.precondition = [&](const std::optional<std::string>& state) {
    if (!state && request.method == "DELETE") RefuseMissing(change.graph);
    CheckWriteConditions(request, state);
    exchange.supervisor.LiftDefaultLimit();
  };
  UpdateSummary summary = exchange.database.Update(
      change, OptionsForWrite(exchange,
                              change.graph.empty() ? exchange.Url(kStorePath)
                                                   : change.graph,
                              limit));
  if (request.has_if_unmodified_since && !request.if_match) {
    summary.warnings.emplace_back(
        "If-Unmodified-Since had no effect, as graphs have no dates; use "
        "If-Match");
  }
  const bool created = !summary.graph_existed && summary.inserted > 0;
  if (created && !named) exchange.response.AddField("Location", change.graph);
  FinishWrite(exchange, created ? HttpStatus::kCreated : HttpStatus::kOk,
              summary);
}

}  // namespace

bool IsDatasetType(std::string_view content_type) {
  const std::optional<RdfFormat> format = FormatOfMediaType(content_type);
  return (format && HasGraphs(*format)) ||
         HeaderValue(content_type).Is(kRdfThriftType);
}

void AnswerGraphStore(const Exchange& exchange, LooseTriples loose) {
  exchange.RequireMethod("GET, HEAD, PUT, POST, DELETE");
  const Request& request = exchange.request;
  const std::optional<std::string> named = GraphOf(exchange);
  if (request.method != "GET" && request.method != "HEAD") {
    const bool makes_graph = loose == LooseTriples::kMakeGraph &&
                             request.method == "POST" &&
                             !IsDatasetType(request.content_type);
    return ChangeGraph(exchange, named, !named && !makes_graph);
  }
  if (named) return SendGraph(exchange, *named);
  const MediaType type = TypeFor(request, true);
  SendDataset(exchange, type.name, SyntaxFor(type));
}

bool AnswerWithDataset(const Exchange& exchange) {
  const auto type = NegotiateDataset(exchange.request.accept);
  if (type)
    SendDataset(exchange, *type,
                FormatOfMediaType(*type).value_or(RdfFormat::kTriG));
  return type.has_value();
}

}  // namespace trivium
