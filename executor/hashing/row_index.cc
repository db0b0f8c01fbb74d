#include "executor/hashing/row_index.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace trivium {

RowIndex::RowIndex(const Rows& rows, SpillVector<Entry> entries,
                   std::vector<Variable> columns, SpillMemory& memory,
                   const Workspace& workspace)
    : numbers_(std::move(columns), &memory),
      begins_(MakeSpillVector<size_t>(&memory)),
      entries_(MakeSpillVector<Entry>(&memory)) {
  SpillVector<size_t> numbers = MakeSpillVector<size_t>(&memory);
  numbers.resize(entries.size());
  Rows batch(rows.width());
  for (size_t first = 0; first < entries.size(); first += kVectorSize) {
    const size_t count = std::min(kVectorSize, entries.size() - first);
    workspace.interrupt.Charge(2 * kWorkOfRow * count);
    batch.Truncate(0);
    for (size_t i = 0; i < count; ++i)
      batch.Append(rows[entries[first + i].row]);
    numbers_.NumberAll(batch[0], batch.width(), count, KeyNumbering::kAbsent,
                       &numbers[first]);
  }

  // Each begin counts down from the end of its entries.
  begins_.assign(numbers_.size() + 1, 0);
  for (const size_t number : numbers) ++begins_[number];
  std::inclusive_scan(begins_.begin(), begins_.end(), begins_.begin());
  entries_.resize(entries.size());
  for (size_t i = entries.size(); i-- > 0;)
    entries_[--begins_[numbers[i]]] = entries[i];

  for (size_t number = 0; number < numbers_.size(); ++number) {
    SortByKey(std::span(entries_).subspan(
                  begins_[number], begins_[number + 1] - begins_[number]),
              workspace);
  }
}

std::span<const RowIndex::Entry> RowIndex::Find(
    const Id* seed, ComparisonKeys::Range range) const {
  const size_t number = numbers_.Find(seed);
  if (number == KeyNumbering::kAbsent) return {};
  const Entry* end = entries_.data() + begins_[number + 1];
  const Entry* first = std::ranges::lower_bound(
      entries_.data() + begins_[number], end, range.low, {}, &Entry::key);
  return {first,
          std::ranges::upper_bound(first, end, range.high, {}, &Entry::key)};
}

}  // namespace trivium
