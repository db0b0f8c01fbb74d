#ifndef TRIVIUM_EXECUTOR_OPERATORS_HASHED_H_
#define TRIVIUM_EXECUTOR_OPERATORS_HASHED_H_

#include "executor/operator.h"
#include "planner/plan.h"

namespace trivium {

// Runs `input` once, without a seed, and serves every Open from its rows.
OperatorPtr MakeHashed(const Plan::Hashed& plan, OperatorPtr input,
                       const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_HASHED_H_
