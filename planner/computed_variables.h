#ifndef TRIVIUM_PLANNER_COMPUTED_VARIABLES_H_
#define TRIVIUM_PLANNER_COMPUTED_VARIABLES_H_

#include "planner/plan.h"

namespace trivium {

// Completes a plan with what depends on all of it: which variables have
// computed terms, and which of those may have loose ids. Something outside the
// plan compares the ids of `compared`.
void NoteComputedVariables(QueryPlan& plan, VariableSet compared);

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_COMPUTED_VARIABLES_H_
