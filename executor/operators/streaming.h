// Operators that change or drop the rows of one input as they pass.

#ifndef TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_
#define TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_

#include <memory>

#include "executor/operator.h"
#include "expressions/compiler/expression.h"
#include "planner/plan.h"

namespace trivium {

// `upcoming` is that of the condition's EXISTS patterns.
OperatorPtr MakeFilter(RowTest condition, Upcoming& upcoming, OperatorPtr input,
                       const Scope& scope);

OperatorPtr MakeExtend(std::unique_ptr<CompiledAssignments> assignments,
                       OperatorPtr input, const Scope& scope);

OperatorPtr MakeProject(const Plan::Project& plan, OperatorPtr input,
                        const Scope& scope);

// Keeps the order of the rows.
OperatorPtr MakeDistinct(std::vector<Variable> columns, size_t width,
                         OperatorPtr input, const Workspace& workspace);

OperatorPtr MakeSlice(const Plan::Slice& plan, OperatorPtr input,
                      const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_
