#ifndef TRIVIUM_EXECUTOR_ROWS_H_
#define TRIVIUM_EXECUTOR_ROWS_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include <cstring>
#include <span>
#include "runtime/spill_memory.h"
#include "storage/id.h"
#include "wcoj/columns.h"

namespace trivium {

// For an Interrupt, what it costs to hand a row on.
inline constexpr uint64_t kWorkOfRow = 4;

// A batch of rows of one width, one after another in memory.
class Rows {
 public:
  // It borrows `memory`, which may be null for the heap.
  explicit Rows(size_t width, SpillMemory* memory = nullptr)
      : width_(width), ids_(MakeSpillVector<Id>(memory)) {}

  size_t width() const { return width_; }
  size_t size() const { return size_; }

  // Pointers last until the next Append.
  Id* operator[](size_t row) { return ids_.data() + row * width_; }
  const Id* operator[](size_t row) const { return ids_.data() + row * width_; }

  // Of up to kVectorSize rows from `begin` on.
  Columns View(size_t begin) const {
    return {(*this)[begin], width_, size_ - begin};
  }

  // Adds rows that are yet to be set, and returns the first.
  Id* Extend(size_t count) {
    if ((size_ + count) * width_ > ids_.size())
      ids_.resize((2 * size_ + count) * width_);
    size_ += count;
    return (*this)[size_ - count];
  }
  // Returns the copy. `row` must not be one of these.
  Id* Append(const Id* row) { return CopyRow(row, Extend(1), width_); }
  // The same for rows that lie one after another.
  void Append(const Id* rows, size_t count) {
    std::copy_n(rows, count * width_, Extend(count));
  }
  void AppendCopies(const Id* row, size_t count);
  void SetColumn(size_t begin, size_t column, std::span<const Id> ids) {
    Id* place = (*this)[begin] + column;
    for (size_t row = 0, width = width_; row < ids.size(); ++row)
      place[row * width] = ids[row];
  }

  void Truncate(size_t size) { size_ = size; }

  // From row `begin` on, keeps the selected ones, counted from there.
  void Keep(size_t begin, Selection rows);
  // From row `begin` on, keeps those that are Compatible with `seed`.
  void RetainCompatible(size_t begin, const Id* seed);

  // From row `begin` on, drops those for which `test`, which may change them,
  // returns false.
  template <typename Test>
  void RetainFrom(size_t begin, Test test) {
    size_t kept = begin;
    for (size_t row = begin; row < size_; ++row) {
      if (!test((*this)[row])) continue;
      if (kept != row) CopyRow((*this)[row], (*this)[kept], width_);
      ++kept;
    }
    size_ = kept;
  }

 private:
  // Rows are too short to repay a call of memmove. Returns `to`.
  static Id* CopyRow(const Id* from, Id* to, size_t width) {
    size_t at = 0;
    for (; at + 2 <= width; at += 2)
      std::memcpy(to + at, from + at, 2 * sizeof(Id));
    if (at < width) to[at] = from[at];
    return to;
  }

  size_t width_;
  size_t size_ = 0;
  SpillVector<Id> ids_;
};

// Whether the rows agree wherever both are bound.
inline bool Compatible(const Id* left, const Id* right, size_t width) {
  for (size_t i = 0; i < width; ++i) {
    if (left[i] != right[i] && left[i] != kNoId && right[i] != kNoId)
      return false;
  }
  return true;
}

// Adds the bindings of a compatible row.
inline void Merge(Id* row, const Id* other, size_t width) {
  for (size_t i = 0; i < width; ++i) row[i] = std::min(row[i], other[i]);
}

// The number of solutions that a row stands for, from its column for that.
inline uint64_t WeightOf(Id column) { return column == kNoId ? 1 : column; }

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_ROWS_H_
