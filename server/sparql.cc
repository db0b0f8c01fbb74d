// AnswerSparql.

#include <optional>
#include <utility>

#include "rdf/result_writer.h"
#include "server/exchange.h"
#include "server/negotiation.h"
#include "server/protocol.h"
#include "server/service_description.h"

namespace trivium {
namespace {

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

}  // namespace

void AnswerSparql(const Exchange& exchange) {
  exchange.RequireMethod("GET, HEAD, POST");
  ProtocolOperation operation = ReadOperation(exchange.request);
  if (operation.update) {
    return exchange.SendSummary(
        HttpStatus::kOk,
        exchange.Update(*operation.update, exchange.Url(kSparqlPath),
                        operation.dataset));
  }
  const QueryOptions options = {
      .base_iri = exchange.Url(kSparqlPath),
      .dataset = std::move(operation.dataset),
      .union_default_graph = exchange.options.union_default_graph,
      .plan = operation.plan,
      .should_stop = [&exchange] { return exchange.socket.PeerLeft(); },
  };
  if (operation.query && operation.reply != ProtocolOperation::Reply::kAnswer) {
    return SendPlan(exchange, operation, options);
  }
  std::optional<Results> results;
  if (operation.query)
    results = exchange.database.Query(*operation.query, options);
  const MediaType type =
      Negotiate(exchange.request.accept,
                results ? results->kind() : Results::Kind::kTriples);
  if (exchange.request.method == "HEAD")
    return exchange.response.SendHeaderOnly(type.name);
  const ByteSink sink = [&](std::string_view bytes, bool last) {
    exchange.response.Write(type.name, bytes, last);
  };
  if (results) {
    results->Write(type.format, sink);
  } else {
    WriteServiceDescription(options.base_iri, exchange.options,
                            *MakeTripleWriter(type.format, sink));
  }
}

}  // namespace trivium
