// Triples, their abbreviations and property paths (sections 18.2.2.1 to 4).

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

// For CONSTRUCT and updates: blank nodes stay terms, and a path is an error.
std::vector<algebra::TriplePattern> TranslateTemplate(
    Translation& translation, const Sparql::TriplesBlockContext& triples);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_TRIPLES_H_
