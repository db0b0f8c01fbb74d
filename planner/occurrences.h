#ifndef TRIVIUM_PLANNER_OCCURRENCES_H_
#define TRIVIUM_PLANNER_OCCURRENCES_H_

#include "grammar/variable_set.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// Puts occurrence patterns into joins; see wcoj/triples/occurrence_pattern.h.

// Where duplicates do not matter, a variable that stands in one place and is
// not `used` need not be bound. This takes such variables out of triple
// patterns, where that leaves just one.
void DropIdleVariables(JoinPatterns& patterns, const VariableSet& used);

// Adds to a join the patterns on its variables that those of an EXISTS imply.
// None of them changes the number of its solutions, but it can start from them.
// Returns whether they imply the EXISTS in turn. The `substitutable` variables
// may be constants.
bool AddImpliedPatterns(const JoinPatterns& exists,
                        const VariableSet& variables,
                        const VariableSet& substitutable,
                        JoinPatterns& patterns);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_OCCURRENCES_H_
