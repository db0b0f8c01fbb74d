#ifndef TRIVIUM_PLANNER_OPTIONAL_COUNT_H_
#define TRIVIUM_PLANNER_OPTIONAL_COUNT_H_

#include "grammar/algebra.h"
#include "grammar/variable_analysis.h"

namespace trivium {

// COUNT(?a) over `… OPTIONAL { ?a :p+ ?b }` only asks whether ?a is bound. This
// makes it count a new variable instead, which the OPTIONAL sets to a constant.
// Then nothing reads ?a, and the path's matches can be counted without being
// listed. The variables in `substitutable` may be constants.
algebra::Group WithOptionalCountsMarked(algebra::Group group,
                                        const VariableSet& substitutable,
                                        Variable& next_variable,
                                        VariableAnalysis& analysis);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_OPTIONAL_COUNT_H_
