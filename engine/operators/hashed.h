#ifndef TRIVIUM_ENGINE_OPERATORS_HASHED_H_
#define TRIVIUM_ENGINE_OPERATORS_HASHED_H_

#include "engine/operators/operator.h"
#include "planner/plan.h"

namespace trivium {

// Runs `input` once, without a seed, and serves every Open from its rows.
OperatorPtr MakeHashed(const Plan::Hashed& plan, OperatorPtr input,
                       const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_OPERATORS_HASHED_H_
