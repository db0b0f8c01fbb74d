#ifndef TRIVIUM_PLANNER_PATTERN_KINDS_H_
#define TRIVIUM_PLANNER_PATTERN_KINDS_H_

#include "planner/catalog.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// The patterns of a join for a basic graph pattern that RewritePaths has given.
JoinPatterns PatternsOf(algebra::Bgp bgp, Catalog& catalog);

// Adds a kind to those that are built in, before any query runs. A later kind
// gets the earlier pick.
void RegisterPatternKind(PatternKind kind);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_PATTERN_KINDS_H_
