#ifndef TRIVIUM_WCOJ_TRIPLES_OCCURRENCE_PATTERN_H_
#define TRIVIUM_WCOJ_TRIPLES_OCCURRENCE_PATTERN_H_

#include <memory>

#include "wcoj/join_pattern.h"

namespace trivium {

// Patterns of one variable, which say that it occurs in some triple. Each is a
// triple pattern of whose other variables nothing more is asked, and its values
// are one level of a trie.

// The variable is a subject (forward) or an object of `predicate`, or for kNoId
// of any.
std::shared_ptr<const JoinPattern> MakeNodePattern(Variable node, Id predicate,
                                                   Direction direction);
// The variable is a predicate.
std::shared_ptr<const JoinPattern> MakePredicatePattern(Variable predicate);

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_TRIPLES_OCCURRENCE_PATTERN_H_
