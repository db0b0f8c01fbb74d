#ifndef TRIVIUM_WCOJ_COLUMNS_H_
#define TRIVIUM_WCOJ_COLUMNS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "grammar/algebra.h"
#include "storage/id.h"

namespace trivium {

// Indexes of rows, ascending.
using Selection = std::span<const uint32_t>;

// The most rows that are worked on at once. Their columns stay in the first
// levels of the cache.
inline constexpr size_t kVectorSize = 1024;

// 0, 1, 2 and so on. Requires at most kVectorSize.
Selection AllOf(size_t rows);

// A view of up to kVectorSize rows, to be read a variable at a time. They are
// whole rows in memory, or one row in which some variables have columns
// instead.
class Columns {
 public:
  struct Column {
    const Id* ids;
    size_t stride;

    Id operator[](size_t row) const { return ids[row * stride]; }
  };

  Columns(const Id* rows, size_t width, size_t size)
      : row_(rows), width_(width), stride_(width), size_(size) {}
  Columns(const Id* row, size_t width, size_t size,
          std::span<const algebra::Variable> variables,
          const Id* const* columns)
      : row_(row),
        width_(width),
        size_(size),
        variables_(variables),
        columns_(columns) {}

  size_t size() const { return size_; }
  Column operator[](algebra::Variable variable) const {
    for (size_t i = 0; i < variables_.size(); ++i) {
      if (variables_[i] == variable) return {columns_[i], 1};
    }
    return {row_ + variable, stride_};
  }

  // The row may point into `scratch`.
  const Id* Row(size_t index, std::vector<Id>& scratch) const {
    if (variables_.empty()) return row_ + index * stride_;
    scratch.assign(row_, row_ + width_);
    for (size_t i = 0; i < variables_.size(); ++i)
      scratch[variables_[i]] = columns_[i][index];
    return scratch.data();
  }

 private:
  const Id* row_;
  size_t width_;
  size_t stride_ = 0;
  size_t size_;
  std::span<const algebra::Variable> variables_;
  const Id* const* columns_ = nullptr;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_COLUMNS_H_
