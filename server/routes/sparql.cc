// AnswerSparql.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "engine/internal.h"
#include "federation/answers/json_results.h"
#include "federation/preemption/quantum.h"
#include "fmt/format.h"
#include "rdf/byte_source.h"
#include "rdf/input/encoding.h"
#include "rdf/writers/result_writer.h"
#include "server/http/negotiation.h"
#include "server/routes/exchange.h"
#include "server/routes/posted.h"
#include "server/routes/protocol.h"
#include "server/routes/routes.h"
#include "server/routes/service_description.h"
#include "server/routes/writing.h"

namespace trivium {
namespace {

// A query may have several operators that hold rows, and each grows by steps.
constexpr uint64_t kSpillsPerQueryMemory = 16;

void SendPage(const Exchange& exchange, ProtocolOperation operation,
              const QueryOptions& options) {
  operation.page.query = *std::move(operation.query);
  exchange.response.Write(
      kJsonResults,
      Quantum::Run(Snapshot(StoreOf(exchange.database)), operation.page,
                   exchange.options.quantum, options),
      true);
}

void SendPlan(const Exchange& exchange, const ProtocolOperation& operation,
              const QueryOptions& options) {
  const bool json = PrefersJsonToText(exchange.request.accept);
  const PlanFormat format = json ? PlanFormat::kJson : PlanFormat::kText;
  exchange.response.Write(
      json ? "application/json" : "text/plain",
      operation.reply == ProtocolOperation::Reply::kExplain
          ? exchange.database.Explain(*operation.query, format, options)
          : exchange.database.Profile(*operation.query, format, options),
      true);
}

// Each is a quoted string, in which what would need an escape is
// percent-encoded.
void AddWarnings(Results& results, Response& response) {
  for (const std::string& warning : results.Warnings()) {
    std::string text;
    for (const unsigned char c : warning)
      text += c < ' ' || c > '~' || c == '%' || c == '"' || c == '\\'
                  ? fmt::format("%{:02X}", c)
                  : std::string(1, static_cast<char>(c));
    response.AddField("Trivium-Warning", '"' + text + '"');
  }
}

void RunUpdate(const Exchange& exchange, const ProtocolOperation& operation,
               const PostedUpdate& posted) {
  CheckUpdate(exchange);
  // A form's POST may have the update in its URL.
  ByteSource text = StringSource(*operation.update);
  if (operation.update->empty()) {
    text = posted.text.Read();
    if (!posted.charset.empty())
      text = AsUtf8(std::move(text), posted.charset, "the body");
  }
  if (exchange.options.log_requests)
    exchange.record.sparql = Peek(text, kMaxLoggedBytes);
  UpdateOptions options = OptionsForWrite(exchange, exchange.Url(kSparqlPath),
                                          SizeLimit::OfLoad(exchange.options));
  options.dataset = operation.dataset;
  options.union_default_graph |= operation.union_default_graph;
  options.create_may_find_graph = PathInDataset(exchange).has_value();
  exchange.supervisor.AllowTimeFor(posted.text.size());
  const ByteSource watched = [&](char* out, size_t capacity) {
    const size_t size = text(out, capacity);
    exchange.supervisor.NoteProgress(size);
    return size;
  };
  FinishWrite(exchange, HttpStatus::kOk,
              exchange.database.Update(watched, options));
}

}  // namespace

void AnswerSparql(const Exchange& exchange, Operations allowed) {
  const Request& request = exchange.request;
  std::vector<Parameter> parameters = ReadParameters(QueryOf(request.target));
  exchange.RequireMethod(allowed == Operations::kUpdates ? "POST"
                                                         : "GET, HEAD, POST");
  const bool post = request.method == "POST";
  PostedUpdate posted = {Spool(exchange.options.upload_directory)};
  if (post) ReadPosted(exchange, parameters, posted);
  const std::string format = FormatAskedIn(parameters);
  ProtocolOperation operation = ReadOperation(std::move(parameters), post);
  if (allowed ==
      (operation.update ? Operations::kQueries : Operations::kUpdates)) {
    throw HttpError(HttpStatus::kBadRequest,
                    fmt::format("this URL takes no {}: send it to {}",
                                operation.update ? "update" : "query",
                                exchange.Url(kSparqlPath)));
  }
  if (operation.timeout) exchange.supervisor.LimitTime(*operation.timeout);
  if (operation.update) return RunUpdate(exchange, operation, posted);
  if (!operation.query && AnswerWithDataset(exchange)) return;
  if (operation.query && exchange.options.log_requests)
    exchange.record.sparql = operation.query->substr(0, kMaxLoggedBytes);
  operation.plan.threads = exchange.options.threads;
  const bool has_dialect = exchange.options.dialect != Dialect::kStandard;
  if (has_dialect) exchange.response.AddField("Vary", "Accept-Language");
  const QueryOptions options = {
      .base_iri = exchange.Url(kSparqlPath),
      .dataset = std::move(operation.dataset),
      .union_default_graph =
          exchange.options.union_default_graph || operation.union_default_graph,
      .allowed_hosts = exchange.options.allowed_hosts,
      .spill_bytes = exchange.options.query_memory / kSpillsPerQueryMemory,
      .temp_directory = exchange.options.temp_directory,
      .plan = operation.plan,
      .should_stop = exchange.supervisor.should_stop(),
      .inference = operation.inference.value_or(exchange.options.inference),
      .dialect = exchange.options.dialect,
      .language = has_dialect ? PreferredLanguage(request.accept_language) : "",
  };
  if (operation.query && operation.reply == ProtocolOperation::Reply::kPage) {
    if (options.inference == Inference::kNone && !has_dialect)
      return SendPage(exchange, std::move(operation), options);
    // It answers as a server that cannot preempt, so the client sends the whole
    // query.
    for (const auto& [name, member] : kPageParameters) {
      if (!(operation.page.*member).empty())
        throw Error(
            Error::Cause::kUnsupported,
            "a query with inference or in a dialect cannot be preempted");
    }
    operation.reply = ProtocolOperation::Reply::kAnswer;
  }
  if (operation.query && operation.reply != ProtocolOperation::Reply::kAnswer) {
    return SendPlan(exchange, operation, options);
  }
  std::optional<Results> results;
  if (operation.query)
    results = exchange.database.Query(*operation.query, options);
  const MediaType type =
      Negotiate(exchange.request.accept, format,
                results ? results->kind() : Results::Kind::kTriples,
                results && results->columns().size() > 3);
  if (exchange.request.method == "HEAD")
    return exchange.response.SendHeaderOnly(type.name);
  const ByteSink sink = exchange.Sink(type.name);
  if (results) {
    results->Write(type.format, [&](std::string_view bytes, bool last) {
      if (!exchange.response.started())
        AddWarnings(*results, exchange.response);
      sink(bytes, last);
    });
  } else {
    WriteServiceDescription(
        options.base_iri, exchange.options,
        *MakeGraphWriter(type.format, {"subject", "predicate", "object"},
                         sink));
  }
}

}  // namespace trivium
