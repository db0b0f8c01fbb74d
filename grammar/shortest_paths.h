#ifndef TRIVIUM_GRAMMAR_SHORTEST_PATHS_H_
#define TRIVIUM_GRAMMAR_SHORTEST_PATHS_H_

#include "grammar/algebra.h"
#include "grammar/translation.h"

namespace trivium::syntax {

// Whether the name of a SERVICE is in the namespace of path:shortest.
bool IsPathService(const algebra::Node& name);

// Makes such a SERVICE of its translated group. Throws at `place` if either is
// malformed.
algebra::ShortestPaths TranslatePathService(const Translation& translation,
                                            const Token* place,
                                            const Term& name,
                                            const algebra::Pattern& group);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_SHORTEST_PATHS_H_
