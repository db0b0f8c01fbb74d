#ifndef TRIVIUM_GRAMMAR_WIKIDATA_VOCABULARY_H_
#define TRIVIUM_GRAMMAR_WIKIDATA_VOCABULARY_H_

#include <string>
#include <string_view>

#include "grammar/algebra.h"
#include "rdf/prefixes.h"

namespace trivium::wikidata {

// Those that the Wikidata Query Service declares for every query.
const Prefixes& PredefinedPrefixes();

// The IRI of a name such as "rdfs:label", whose prefix is one of those.
std::string Expanded(std::string_view name);

// The inverse, but only for the namespaces of the service's extensions, as in
// "wikibase:label". It is empty for any other node.
std::string ExtensionName(const algebra::Node& node);

}  // namespace trivium::wikidata

#endif  // TRIVIUM_GRAMMAR_WIKIDATA_VOCABULARY_H_
