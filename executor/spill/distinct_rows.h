#ifndef TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_
#define TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "executor/spill/key_numbering.h"
#include "runtime/workspace.h"

namespace trivium {

// Finds the first row for each value of some columns. While a hash table fits
// into the workspace, that is decided at once. Later rows that it lacks are
// deferred, and sorted out at the end.
class DistinctRows {
 public:
  DistinctRows(std::vector<Variable> columns, size_t width,
               const Workspace& workspace);
  ~DistinctRows();

  void Clear();

  // Whether the row is known now to be the first of its kind.
  bool Admit(const Id* row) {
    if (seen_.size() < capacity_) [[likely]] {
      return seen_.Insert(row);
    }
    if (seen_.Find(row) == KeyNumbering::kAbsent) Defer(row);
    return false;
  }

  // After the last Admit, the other first rows in their order of arrival; null
  // at the end. The row lasts until the next call.
  const Id* NextDeferred();

 private:
  struct Deferred;

  void Defer(const Id* row);

  size_t width_;
  const Workspace& workspace_;
  KeyNumbering seen_;
  size_t capacity_;
  std::unique_ptr<Deferred> deferred_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_
