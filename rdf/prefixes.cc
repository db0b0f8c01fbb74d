#include "rdf/prefixes.h"

#include "rdf/iri.h"
#include "rdf/unicode.h"
#include "rdf/vocabulary.h"

namespace trivium {
namespace {

// The production PN_PREFIX, or nothing.
bool IsPrefixName(std::string_view name) {
  if (name.ends_with('.')) return false;
  for (bool is_first = true; !name.empty(); is_first = false) {
    const auto [c, length] = DecodeUtf8(name);
    if (length == 0 ||
        !(is_first ? IsPnCharsBase(c) : IsPnChars(c) || c == '.'))
      return false;
    name.remove_prefix(length);
  }
  return true;
}

}  // namespace

const Prefixes& CustomaryPrefixes() {
  static const auto& kPrefixes = *new Prefixes{
      {"dc", "http://purl.org/dc/elements/1.1/"},
      {"dcat", "http://www.w3.org/ns/dcat#"},
      {"dcterms", "http://purl.org/dc/terms/"},
      {"fn", "http://www.w3.org/2005/xpath-functions#"},
      {"foaf", "http://xmlns.com/foaf/0.1/"},
      {"geo", "http://www.opengis.net/ont/geosparql#"},
      {"geof", "http://www.opengis.net/def/function/geosparql/"},
      {"math", "http://www.w3.org/2005/xpath-functions/math#"},
      {"owl", "http://www.w3.org/2002/07/owl#"},
      {"path", "urn:trivium:path:"},
      {"prov", "http://www.w3.org/ns/prov#"},
      {"rdf", std::string(kRdfNamespace)},
      {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
      {"schema", "http://schema.org/"},
      {"sh", "http://www.w3.org/ns/shacl#"},
      {"skos", "http://www.w3.org/2004/02/skos/core#"},
      {"text", "http://jena.apache.org/text#"},
      {"uom", "http://www.opengis.net/def/uom/OGC/1.0/"},
      {"void", "http://rdfs.org/ns/void#"},
      {"xsd", std::string(kXsdNamespace)},
  };
  return kPrefixes;
}

std::string_view FaultOfPrefix(std::string_view name, std::string_view iri) {
  if (name.size() + iri.size() > kLongestPrefix) return "it is too long";
  if (!IsPrefixName(name))
    return "its name must start with a letter, and go on with letters, digits, "
           "'_', '-' and '.'";
  if (!IsAbsoluteIri(iri) || !HasOnlyIriCharacters(iri) || !IsValidUtf8(iri))
    return "it must stand for an absolute IRI";
  return "";
}

void Remember(std::string_view name, std::string_view iri, Prefixes& prefixes) {
  if (prefixes.size() < kMostPrefixes && FaultOfPrefix(name, iri).empty())
    prefixes.try_emplace(std::string(name), iri);
}

}  // namespace trivium
