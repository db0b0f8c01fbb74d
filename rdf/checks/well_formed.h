// The rules for IRIs and language tags that RDF refers to. They are stricter
// than the grammars of Turtle and SPARQL.

#ifndef TRIVIUM_RDF_CHECKS_WELL_FORMED_H_
#define TRIVIUM_RDF_CHECKS_WELL_FORMED_H_

#include <string_view>

namespace trivium {

// Empty if `iri` is one by RFC 3987; otherwise what is wrong, as in "has a
// second '#'". Requires UTF-8 and HasOnlyIriCharacters.
std::string_view DoubtOfIri(std::string_view iri);

// By RFC 5646, section 2.1. Requires IsLanguageTag.
bool IsWellFormedLanguageTag(std::string_view tag);

}  // namespace trivium

#endif  // TRIVIUM_RDF_CHECKS_WELL_FORMED_H_
