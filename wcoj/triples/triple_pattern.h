#ifndef TRIVIUM_WCOJ_TRIPLES_TRIPLE_PATTERN_H_
#define TRIVIUM_WCOJ_TRIPLES_TRIPLE_PATTERN_H_

#include "wcoj/join_pattern.h"

namespace trivium {

// The PatternKind that takes all triple patterns.
JoinPatterns TakeTriplePatterns(algebra::Bgp& bgp, PatternCatalog& catalog);

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_TRIPLES_TRIPLE_PATTERN_H_
