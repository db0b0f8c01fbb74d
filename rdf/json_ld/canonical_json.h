#ifndef TRIVIUM_RDF_JSON_LD_CANONICAL_JSON_H_
#define TRIVIUM_RDF_JSON_LD_CANONICAL_JSON_H_

#include <string>

#include "rdf/json_ld/json.h"

namespace trivium::json_ld {

// The nearest double to a number, or an infinity.
double NumberOf(const Json& number);

// The canonical form of RFC 8785, which is that of an rdf:JSON literal. A
// number that no double holds stays as it is written.
std::string CanonicalJson(const Json& value);

}  // namespace trivium::json_ld

#endif  // TRIVIUM_RDF_JSON_LD_CANONICAL_JSON_H_
