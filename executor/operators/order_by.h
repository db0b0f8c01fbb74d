#ifndef TRIVIUM_EXECUTOR_OPERATORS_ORDER_BY_H_
#define TRIVIUM_EXECUTOR_OPERATORS_ORDER_BY_H_

#include <memory>
#include <vector>

#include "executor/operator.h"
#include "expressions/compiler/expression.h"
#include "planner/plan.h"

namespace trivium {

// `keys` are the expressions of the plan's conditions, compiled. With a limit,
// it keeps only the best rows so far.
OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        std::vector<std::unique_ptr<CompiledExpression>> keys,
                        OperatorPtr input, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_ORDER_BY_H_
