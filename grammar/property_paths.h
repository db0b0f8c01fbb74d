#ifndef TRIVIUM_GRAMMAR_PROPERTY_PATHS_H_
#define TRIVIUM_GRAMMAR_PROPERTY_PATHS_H_

#include "grammar/algebra.h"
#include "grammar/translation.h"

namespace trivium::syntax {

// The path as it is written; see section 18.2.2.3 of SPARQL 1.1 Query.
algebra::Path TranslatePath(Translation& translation,
                            const Sparql::PathContext& path);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_PROPERTY_PATHS_H_
