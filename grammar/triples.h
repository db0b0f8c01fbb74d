// Triples and their abbreviations, in patterns and in templates.

#ifndef TRIVIUM_GRAMMAR_TRIPLES_H_
#define TRIVIUM_GRAMMAR_TRIPLES_H_

#include <vector>

#include "grammar/algebra.h"
#include "grammar/translation.h"

namespace trivium::syntax {

// Adds `triples` to `bgp`, which has `number` from Translation::NewBgp.
void TranslateTriples(Translation& translation,
                      const Sparql::TriplesBlockContext& triples, size_t number,
                      algebra::Bgp& bgp);

// Adds the patterns for the parts of a triple term, and returns the variable
// that stands for it.
algebra::Variable MatchTripleTerm(Translation& translation,
                                  const algebra::TriplePattern& parts,
                                  algebra::Bgp& bgp);

// In a template, blank nodes stay terms, and a path is an error.
enum class Template {
  kToMake,    // Of CONSTRUCT or INSERT.
  kToDelete,  // A blank node is an error.
  kData,      // Of INSERT DATA. A triple term that is no RDF is an error.
};

void TranslateTemplate(Translation& translation,
                       const Sparql::TriplesBlockContext& triples,
                       Template kind, const algebra::Node& graph,
                       std::vector<algebra::QuadPattern>& quads);

// `last_graph` is that of the last GRAPH, which may go on in the next piece.
std::vector<algebra::QuadPattern> TranslateQuads(
    Translation& translation, const Sparql::QuadsContext& quads, Template kind,
    const Term& default_graph, algebra::Node& last_graph);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TRIPLES_H_
