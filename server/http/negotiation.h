// Content negotiation, by RFC 9110, section 12.

#ifndef TRIVIUM_SERVER_HTTP_NEGOTIATION_H_
#define TRIVIUM_SERVER_HTTP_NEGOTIATION_H_

#include <optional>
#include <string>
#include <string_view>

#include "engine/database.h"
#include "rdf/formats.h"

namespace trivium {

// Jena's client for Fuseki sends this. It also asks for nothing else, but reads
// whatever it is sent.
inline constexpr std::string_view kRdfThriftType = "application/rdf+thrift";

struct MediaType {
  std::string_view name;  // Static.
  ResultFormat format;
};

// The type that an Accept field likes best for this kind of answer. Of equally
// liked ones, one that it names wins over one that matches a wildcard, and then
// JSON, Turtle or N-Quads. Throws HttpError, listing the types, if none is
// acceptable.
//
// `format`, such as "csv" or "text/csv", decides instead, unless it is none of
// this answer's, or the field names a type and is not a browser's.
MediaType Negotiate(std::string_view accept, std::string_view format,
                    Results::Kind kind, bool names_graphs = false);

// The type for a whole dataset, if `accept` names one and names none for a
// single graph. A client that names both takes any RDF.
std::optional<std::string_view> NegotiateDataset(std::string_view accept);

// For a plan. Asking for results in JSON counts too.
bool PrefersJsonToText(std::string_view accept);

// The tag that an Accept-Language field likes best, and its language alone, as
// in "de-ch,de". It may be empty.
std::string PreferredLanguage(std::string_view accept_language);

bool AcceptsGzip(std::string_view accept_encoding);

}  // namespace trivium

#endif  // TRIVIUM_SERVER_HTTP_NEGOTIATION_H_
