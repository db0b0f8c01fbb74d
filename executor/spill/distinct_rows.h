#ifndef TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_
#define TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "executor/rows.h"
#include "executor/spill/key_numbering.h"
#include "runtime/workspace.h"

namespace trivium {

// Finds the first row for each value of some columns. While a hash table fits
// into the workspace, that is decided at once. Later rows that it lacks are
// deferred, and sorted out at the end. Many ids of one column take a bit each
// instead.
class DistinctRows {
 public:
  DistinctRows(std::vector<Variable> columns, size_t width,
               const Workspace& workspace);
  ~DistinctRows();

  void Clear();
  // Of up to kVectorSize rows from `begin` on, keeps those that are known now
  // to be the first of their kind.
  void Admit(Rows& rows, size_t begin);
  // After the last Admit, the other first rows in their order of arrival; null
  // at the end. The row lasts until the next call.
  const Id* NextDeferred();

 private:
  struct Deferred;

  bool IsFirst(const Id* row);
  void UseBits();
  // Requires an id below `bit_bound_`. Returns whether the bit is new.
  bool SetBit(Id id);
  void Defer(const Id* row);

  size_t width_;
  const Workspace& workspace_;
  KeyNumbering seen_;
  size_t capacity_;
  std::vector<size_t> numbers_;
  Id bit_bound_ = 0;                         // Smaller ids have bits.
  std::vector<std::vector<uint64_t>> bits_;  // In pages, which start empty.
  std::unique_ptr<Deferred> deferred_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_SPILL_DISTINCT_ROWS_H_
