// Operators that change or drop the rows of one input as they pass.

#ifndef TRIVIUM_ENGINE_OPERATORS_STREAMING_H_
#define TRIVIUM_ENGINE_OPERATORS_STREAMING_H_

#include <memory>

#include "engine/expressions/expression.h"
#include "engine/operators/operator.h"
#include "planner/plan.h"

namespace trivium {

OperatorPtr MakeFilter(RowTest condition, OperatorPtr input,
                       const Scope& scope);

OperatorPtr MakeExtend(std::unique_ptr<CompiledAssignments> assignments,
                       OperatorPtr input, const Scope& scope);

OperatorPtr MakeProject(const Plan::Project& plan, OperatorPtr input,
                        const Scope& scope);

OperatorPtr MakeDistinct(const Plan::Distinct& plan, OperatorPtr input);

OperatorPtr MakeSlice(const Plan::Slice& plan, OperatorPtr input,
                      const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_OPERATORS_STREAMING_H_
