// Content negotiation, by RFC 9110, section 12.

#ifndef TRIVIUM_SERVER_HTTP_NEGOTIATION_H_
#define TRIVIUM_SERVER_HTTP_NEGOTIATION_H_

#include <optional>
#include <string_view>

#include "engine/database.h"
#include "rdf/formats.h"

namespace trivium {

struct MediaType {
  std::string_view name;  // Static.
  ResultFormat format;
};

// The type that an Accept field likes best for this kind of answer. Of equally
// liked ones, one that it names wins over one that matches a wildcard, and then
// JSON, Turtle or TriG. Throws HttpError, listing the types, if none is
// acceptable.
MediaType Negotiate(std::string_view accept, Results::Kind kind,
                    bool names_graphs = false);

// The type for a whole dataset, if `accept` names one and names none for a
// single graph. A client that names both takes any RDF.
std::optional<std::string_view> NegotiateDataset(std::string_view accept);

// For a plan. Asking for results in JSON counts too.
bool PrefersJsonToText(std::string_view accept);

bool AcceptsGzip(std::string_view accept_encoding);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_NEGOTIATION_H_
