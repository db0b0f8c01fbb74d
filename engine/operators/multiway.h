#ifndef TRIVIUM_ENGINE_OPERATORS_MULTIWAY_H_
#define TRIVIUM_ENGINE_OPERATORS_MULTIWAY_H_

#include <vector>

#include "engine/expressions/environment.h"
#include "engine/operators/operator.h"
#include "planner/plan.h"
#include "wcoj/order_policy.h"

namespace trivium {

// Runs a Generic Join on the active graph. `tests` are the plan's, compiled.
// Like all operators, it borrows the plan.
OperatorPtr MakeMultiway(const Plan::Multiway& plan, std::vector<RowTest> tests,
                         OrderPolicy& policy, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_OPERATORS_MULTIWAY_H_
