#ifndef TRIVIUM_PLANNER_SHORTEST_PATH_JOINS_H_
#define TRIVIUM_PLANNER_SHORTEST_PATH_JOINS_H_

// How a path: block is joined with the patterns around it. It is cheapest with
// its ends bound, and it alone can bind its outputs cheaply. So it runs after
// the patterns on its ends, and before those on its outputs.
#include <span>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"

namespace trivium {

VariableSet EndsOf(const algebra::ShortestPaths& block);
// The ends and the length, which all paths of a pair share.
VariableSet VariablesOfPair(const algebra::ShortestPaths& block);
VariableSet OutputsOf(const algebra::ShortestPaths& block);

// Divides the basic graph pattern among the operands of a join into a part that
// can run before their blocks, and one for afterwards. Where the first would
// pair the values of two ends blindly, it gets the block's pattern as well.
// Seeds may bind `seeded`, and filters that read one variable read `filtered`.
// Returns whether there is a block.
bool ArrangeAroundBlocks(std::vector<algebra::PatternPtr>& operands,
                         const VariableSet& seeded, const VariableSet& filtered,
                         VariableAnalysis& analysis);

// Whether one operand of a join is to wait for another.
bool WaitsFor(const algebra::PatternPtr& operand,
              const algebra::PatternPtr& other, VariableAnalysis& analysis);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_SHORTEST_PATH_JOINS_H_
