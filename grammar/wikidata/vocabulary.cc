#include "grammar/wikidata/vocabulary.h"

#include <array>
#include <utility>
#include <variant>

namespace trivium::wikidata {
namespace {

constexpr auto kExtensions =
    std::to_array<std::pair<std::string_view, std::string_view>>({
        {"bd", "http://www.bigdata.com/rdf#"},
        {"gas", "http://www.bigdata.com/rdf/gas#"},
        {"geof", "http://www.opengis.net/def/function/geosparql/"},
        {"hint", "http://www.bigdata.com/queryHints#"},
        {"mediawiki", "https://www.mediawiki.org/ontology#"},
        {"wikibase", "http://wikiba.se/ontology#"},
    });

// Each follows http://www.wikidata.org/.
constexpr auto kOfWikidata =
    std::to_array<std::pair<std::string_view, std::string_view>>({
        {"p", "prop/"},
        {"pq", "prop/qualifier/"},
        {"pqn", "prop/qualifier/value-normalized/"},
        {"pqv", "prop/qualifier/value/"},
        {"pr", "prop/reference/"},
        {"prn", "prop/reference/value-normalized/"},
        {"prv", "prop/reference/value/"},
        {"ps", "prop/statement/"},
        {"psn", "prop/statement/value-normalized/"},
        {"psv", "prop/statement/value/"},
        {"wd", "entity/"},
        {"wdata", "wiki/Special:EntityData/"},
        {"wdno", "prop/novalue/"},
        {"wdref", "reference/"},
        {"wds", "entity/statement/"},
        {"wdt", "prop/direct/"},
        {"wdtn", "prop/direct-normalized/"},
        {"wdv", "value/"},
    });

Prefixes MakePrefixes() {
  Prefixes prefixes = {
      {"cc", "http://creativecommons.org/ns#"},
      {"dct", "http://purl.org/dc/terms/"},
      {"mwapi", "https://www.mediawiki.org/ontology#API/"},
      {"ontolex", "http://www.w3.org/ns/lemon/ontolex#"},
      {"wdsubgraph", "https://query.wikidata.org/subgraph/"},
  };
  for (const char* name :
       {"geo", "owl", "prov", "rdf", "rdfs", "schema", "skos", "xsd"})
    prefixes.insert(*CustomaryPrefixes().find(name));
  for (const auto& [name, iri] : kExtensions) prefixes.emplace(name, iri);
  for (const auto& [name, path] : kOfWikidata)
    prefixes.emplace(name,
                     std::string("http://www.wikidata.org/").append(path));
  return prefixes;
}

}  // namespace

const Prefixes& PredefinedPrefixes() {
  static const auto& kPrefixes = *new Prefixes(MakePrefixes());
  return kPrefixes;
}

std::string Expanded(std::string_view name) {
  const size_t colon = name.find(':');
  return PredefinedPrefixes().at(std::string(name.substr(0, colon))) +
         std::string(name.substr(colon + 1));
}

std::string ExtensionName(const algebra::Node& node) {
  const Term* term = std::get_if<Term>(&node);
  if (term == nullptr || term->empty() || !term->view().is_iri()) return "";
  const std::string_view iri = term->view().value();
  for (const auto& [name, start] : kExtensions) {
    if (iri.starts_with(start))
      return std::string(name).append(":").append(iri.substr(start.size()));
  }
  return "";
}

}  // namespace trivium::wikidata
