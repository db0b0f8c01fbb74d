#ifndef TRIVIUM_EXECUTOR_OPERATORS_INCLUDED_H_
#define TRIVIUM_EXECUTOR_OPERATORS_INCLUDED_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "executor/operator.h"
#include "planner/plan.h"

namespace trivium {

// The rows of a named subquery, computed once and only as far as anyone reads.
class SharedRows {
 public:
  SharedRows(OperatorPtr input, std::vector<Variable> columns,
             const Scope& scope);

  // An id for each column, until the next call. Null past the last row.
  const Id* At(size_t row);

 private:
  RowReader input_;
  std::vector<Variable> columns_;
  const Id* substituted_;
  SpillMemory memory_;
  Rows rows_;
  bool is_open_ = false;
};

OperatorPtr MakeIncluded(const Plan::Included& plan,
                         std::shared_ptr<SharedRows> rows, const Scope& scope);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_INCLUDED_H_
