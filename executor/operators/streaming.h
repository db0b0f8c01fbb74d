// Operators that change or drop the rows of one input as they pass.

#ifndef TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_
#define TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_

#include <memory>

#include "executor/operator.h"
#include "executor/operators/row_filter.h"
#include "planner/plan.h"

namespace trivium {

// `upcoming` is that of the conditions' EXISTS patterns.
OperatorPtr MakeFilter(RowFilter conditions, Upcoming& upcoming,
                       OperatorPtr input);

OperatorPtr MakeExtend(const Plan::Extend& plan,
                       ExpressionEnvironment& environment, OperatorPtr input,
                       const Scope& scope);

OperatorPtr MakeProject(const Plan::Project& plan, OperatorPtr input,
                        const Scope& scope);

// Keeps the order of the rows.
OperatorPtr MakeDistinct(std::vector<Variable> columns, size_t width,
                         OperatorPtr input, const Workspace& workspace);

OperatorPtr MakeSlice(const Plan::Slice& plan, OperatorPtr input,
                      const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_STREAMING_H_
