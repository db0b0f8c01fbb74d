#ifndef TRIVIUM_SEARCH_TEXT_TEXT_PATTERN_H_
#define TRIVIUM_SEARCH_TEXT_TEXT_PATTERN_H_

#include "wcoj/join_pattern.h"

namespace trivium {

// The PatternKind of the triples that grammar/text_search.h describes. The
// search runs at once, since it is the same in every graph and for every row.
JoinPatterns TakeTextPatterns(algebra::Bgp& bgp, PatternCatalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_SEARCH_TEXT_TEXT_PATTERN_H_
