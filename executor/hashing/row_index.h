#ifndef TRIVIUM_EXECUTOR_HASHING_ROW_INDEX_H_
#define TRIVIUM_EXECUTOR_HASHING_ROW_INDEX_H_

#include <cstdint>
#include <span>
#include <vector>

#include <algorithm>
#include "executor/hashing/comparison_keys.h"
#include "executor/rows.h"
#include "executor/spill/key_numbering.h"
#include "runtime/sorting/radix_sort.h"
#include "runtime/spill_memory.h"
#include "runtime/workspace.h"

namespace trivium {

// Sorts entries by their member `key`, within the workspace.
template <typename Entry>
void SortByKey(std::span<Entry> entries, const Workspace& workspace) {
  workspace.interrupt.Charge(entries.size());
  // A radix sort takes as much memory again.
  if (entries.size_bytes() <= workspace.spill_bytes)
    return RadixSort(entries, [](const Entry& entry) { return entry.key; });
  if (std::ranges::is_sorted(entries, {}, &Entry::key)) return;
  std::ranges::sort(entries, [&](const Entry& left, const Entry& right) {
    workspace.interrupt.Charge(1);
    return left.key < right.key;
  });
}

// Finds those of some rows that have given ids in some columns, and a key in a
// range.
class RowIndex {
 public:
  struct Entry {
    uint64_t key;
    size_t row;
  };

  // The entries' rows bind all of `columns`. It borrows `memory`.
  RowIndex(const Rows& rows, SpillVector<Entry> entries,
           std::vector<Variable> columns, SpillMemory& memory,
           const Workspace& workspace);

  std::span<const Entry> Find(const Id* seed,
                              ComparisonKeys::Range range) const;

 private:
  KeyNumbering numbers_;
  SpillVector<size_t> begins_;  // For each number and the end.
  SpillVector<Entry> entries_;  // By number, then by key.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_HASHING_ROW_INDEX_H_
