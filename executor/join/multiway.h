#ifndef TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_
#define TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_

#include <vector>

#include "executor/operator.h"
#include "executor/profile.h"
#include "executor/term_table.h"
#include "expressions/environment.h"
#include "planner/plan.h"
#include "wcoj/strategy.h"

namespace trivium {

// Runs a Generic Join on the active graph, and a long one on several threads.
// `tests` are the plan's, compiled in `environment`, whose terms are `terms`.
// Like all operators, it borrows the plan. `profile` may be null.
OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         const ExpressionEnvironment& environment,
                         const TermTable& terms, const PlanOptions& options,
                         OperatorProfile* profile, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_MULTIWAY_H_
