#ifndef TRIVIUM_EXECUTOR_HASHING_HASHED_H_
#define TRIVIUM_EXECUTOR_HASHING_HASHED_H_

#include "executor/operator.h"
#include "expressions/environment.h"
#include "planner/plan.h"

namespace trivium {

// Runs `input` once, without a seed, and serves every Open from its rows. Past
// the workspace, those lie in temporary files.
OperatorPtr MakeHashed(const Plan::Hashed& plan,
                       ExpressionEnvironment& environment, OperatorPtr input,
                       const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_HASHING_HASHED_H_
