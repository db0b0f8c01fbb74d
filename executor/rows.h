#ifndef TRIVIUM_EXECUTOR_ROWS_H_
#define TRIVIUM_EXECUTOR_ROWS_H_

#include <algorithm>
#include <cstddef>
#include <vector>

#include "storage/id.h"

namespace trivium {

// For an Interrupt, what it costs to hand a row on.
inline constexpr uint64_t kWorkOfRow = 4;

// A batch of rows of one width, one after another in memory.
class Rows {
 public:
  explicit Rows(size_t width) : width_(width) {}

  size_t width() const { return width_; }
  size_t size() const { return size_; }

  // Pointers last until the next Append.
  Id* operator[](size_t row) { return ids_.data() + row * width_; }
  const Id* operator[](size_t row) const { return ids_.data() + row * width_; }

  // Returns the copy. `row` must not be one of these.
  Id* Append(const Id* row) {
    if ((size_ + 1) * width_ > ids_.size())
      ids_.resize((2 * size_ + 1) * width_);
    Id* copy = (*this)[size_++];
    for (size_t i = 0, width = width_; i < width; ++i) copy[i] = row[i];
    return copy;
  }

  void Truncate(size_t size) { size_ = size; }

  // From row `begin` on, drops those for which `test`, which may change them,
  // returns false.
  template <typename Test>
  void RetainFrom(size_t begin, Test test) {
    size_t kept = begin;
    for (size_t row = begin; row < size_; ++row) {
      if (!test((*this)[row])) continue;
      if (kept != row) std::copy_n((*this)[row], width_, (*this)[kept]);
      ++kept;
    }
    size_ = kept;
  }

 private:
  size_t width_;
  size_t size_ = 0;
  std::vector<Id> ids_;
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

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_ROWS_H_
