#include "server/routes/service_description.h"
#include "rdf/vocabulary.h"

#include <array>
#include <string>

namespace trivium {
namespace {

Term Iri(std::string_view space, std::string_view name) {
  return Term::Iri(std::string(space).append(name));
}

Term Sd(std::string_view name) {
  return Iri("http://www.w3.org/ns/sparql-service-description#", name);
}

}  // namespace

void WriteServiceDescription(std::string_view url, const ServerOptions& options,
                             RowWriter& writer) {
  const Term service = Term::Blank("service");
  const auto state = [&](const Term& predicate, const Term& object) {
    writer.Write(std::array{service.view(), predicate.view(), object.view()},
                 1);
  };
  state(Iri(kRdfNamespace, "type"), Sd("Service"));
  state(Sd("endpoint"), Term::Iri(url));
  state(Sd("supportedLanguage"), Sd("SPARQL11Query"));
  for (const char* format :
       {"SPARQL_Results_JSON", "SPARQL_Results_XML", "SPARQL_Results_CSV",
        "SPARQL_Results_TSV", "Turtle", "N-Triples", "RDF_XML", "N-Quads",
        "TriG", "JSON-LD"}) {
    state(Sd("resultFormat"), Iri("http://www.w3.org/ns/formats/", format));
  }
  if (options.writable) state(Sd("supportedLanguage"), Sd("SPARQL11Update"));
  if (!options.allowed_hosts.empty())
    state(Sd("feature"), Sd("BasicFederatedQuery"));
  if (options.union_default_graph)
    state(Sd("feature"), Sd("UnionDefaultGraph"));
  writer.Finish();
}

}  // namespace trivium
