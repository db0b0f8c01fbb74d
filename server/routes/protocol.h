#ifndef TRIVIUM_SERVER_ROUTES_PROTOCOL_H_
#define TRIVIUM_SERVER_ROUTES_PROTOCOL_H_

#include <optional>
#include <string>
#include <vector>

#include "engine/database.h"
#include "federation/page.h"
#include "server/http/form.h"

namespace trivium {

// An operation of the SPARQL 1.1 Protocol.
struct ProtocolOperation {
  // At most one of these, and neither only for GET and HEAD.
  std::optional<std::string> query;
  std::optional<std::string> update;
  std::optional<QueryDataset> dataset;

  // Trivium's own parameters.
  enum class Reply { kAnswer, kExplain, kProfile, kPage };
  Reply reply = Reply::kAnswer;
  std::optional<double> timeout;
  PageRequest page;  // Without the query.
  PlanOptions plan;
  std::optional<Inference> inference;
  bool union_default_graph = false;  // As Oxigraph asks for it.
};

// The seconds that the parameter `timeout` allows. Throws HttpError.
std::optional<double> TimeoutOf(const std::vector<Parameter>& parameters);

// The value of `format` or `output`, or else nothing.
std::string FormatAskedIn(const std::vector<Parameter>& parameters);

// Reads the operation from the parameters of the URL and the body. Unknown ones
// are ignored. Throws HttpError for anything that the protocol forbids.
ProtocolOperation ReadOperation(std::vector<Parameter> parameters, bool post);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_ROUTES_PROTOCOL_H_
