#ifndef TRIVIUM_PLANNER_END_NEGATION_H_
#define TRIVIUM_PLANNER_END_NEGATION_H_

#include <optional>
#include <vector>

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"

namespace trivium {

// People write "a node without an edge" in three ways. As NOT EXISTS, it is a
// condition on one variable, which a join applies before it searches a path
// from there. These turn the other two into that form, if they only concern one
// end of a path between two variables. Otherwise they return nothing. The
// variables in `substitutable` may be constants.
std::optional<algebra::Filter> AsNotExists(const algebra::Minus& minus,
                                           const VariableSet& substitutable,
                                           VariableAnalysis& analysis);
// For an OPTIONAL under a filter with !BOUND, which is then removed.
std::optional<algebra::Filter> AsNotExists(
    const algebra::LeftJoin& join, std::vector<algebra::Expression>& filters,
    const VariableSet& substitutable, VariableAnalysis& analysis);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_END_NEGATION_H_
