#ifndef TRIVIUM_ENGINE_OPERATORS_ORDER_BY_H_
#define TRIVIUM_ENGINE_OPERATORS_ORDER_BY_H_

#include <memory>
#include <vector>

#include "engine/expressions/expression.h"
#include "engine/operators/operator.h"
#include "planner/plan.h"

namespace trivium {

// `keys` are the expressions of the plan's conditions, compiled. With a limit,
// it keeps only the best rows so far.
OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        std::vector<std::unique_ptr<CompiledExpression>> keys,
                        OperatorPtr input, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_OPERATORS_ORDER_BY_H_
