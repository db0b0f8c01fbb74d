#include "executor/rows.h"

namespace trivium {

void Rows::AppendCopies(const Id* row, size_t count) {
  if (count == 0) return;
  Id* const first = CopyRow(row, Extend(count), width_);
  // Each step doubles the copies.
  for (size_t done = 1; done < count; done *= 2)
    std::copy_n(first, std::min(done, count - done) * width_,
                first + done * width_);
}

void Rows::Keep(size_t begin, Selection rows) {
  if (begin + rows.size() == size_) return;
  Id* const first = (*this)[begin];
  for (size_t i = 0, width = width_; i < rows.size(); ++i) {
    if (rows[i] != i)
      CopyRow(first + rows[i] * width, first + i * width, width);
  }
  size_ = begin + rows.size();
}

void Rows::RetainCompatible(size_t begin, const Id* seed) {
  for (size_t column = 0; column < width_ && size_ > begin; ++column) {
    const Id id = seed[column];
    if (id != kNoId)
      RetainFrom(begin, [=](const Id* row) {
        return row[column] == id || row[column] == kNoId;
      });
  }
}

}  // namespace trivium
