#ifndef TRIVIUM_EXECUTOR_OPERATORS_GROUP_H_
#define TRIVIUM_EXECUTOR_OPERATORS_GROUP_H_

#include <memory>
#include <vector>

#include "executor/operator.h"
#include "executor/operators/aggregate.h"
#include "planner/plan.h"

namespace trivium {

// `aggregators` are the plan's aggregates, compiled.
OperatorPtr MakeGroup(const Plan::Group& plan,
                      std::vector<std::unique_ptr<Aggregator>> aggregators,
                      OperatorPtr input, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_GROUP_H_
