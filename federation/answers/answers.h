#ifndef TRIVIUM_FEDERATION_ANSWERS_ANSWERS_H_
#define TRIVIUM_FEDERATION_ANSWERS_ANSWERS_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "federation/answers/json_results.h"
#include "federation/http/http_client.h"
#include "rdf/input/document.h"
#include "rdf/readers/reader.h"

// What the replies of SPARQL endpoints mean. All failures are kRemote.

namespace trivium {

// The results with which `answer` answers the text `query`. Malformed terms are
// mended. Throws if the server has cut them at its limit of rows.
JsonResults SolutionsOf(const HttpAnswer& answer, std::string_view query);

// The same for CONSTRUCT and DESCRIBE, which `endpoint` was asked by `client`.
// `sink` may have had triples when it throws.
void ReadTriples(const HttpAnswer& answer, HttpClient& client,
                 const std::string& endpoint, const QuadSink& sink);

// How to open a reply that is to hold RDF. Throws if it says that it does not.
DocumentInfo InfoOf(const HttpReply& reply);

// Whether the RDF in a reply to a query may be cut at a number of triples.
bool MayLimitTriples(const HttpReply& reply);

// Throws if it is. That may take a query to `endpoint`.
void RequireAllTriples(const HttpReply& reply, uint64_t triples,
                       HttpClient& client, const std::string& endpoint);

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_ANSWERS_ANSWERS_H_
