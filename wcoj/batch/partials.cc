#include "wcoj/batch/partials.h"
#include <algorithm>

namespace trivium {
namespace {

// It does not grow while `from` points into it, as there are no more rows then.
template <typename T>
const T* GatherInto(std::vector<T>& own, const T* from,
                    std::span<const uint32_t> rows) {
  if (own.size() < rows.size()) own.resize(rows.size());
  T* const out = own.data();
  for (size_t i = 0; i < rows.size(); ++i) out[i] = from[rows[i]];
  return out;
}

}  // namespace

uint64_t Partials::TotalWeight() const {
  if (weights_ == nullptr) return size_;
  uint64_t total = 0;
  for (size_t i = 0; i < size_; ++i) total = AddCounts(total, weights_[i]);
  return total;
}

void Partials::Borrow(size_t size, const Id* const* columns) {
  size_ = size;
  std::copy_n(columns, columns_.size(), columns_.begin());
  sources_ = AllOf(size).data();
  weights_ = nullptr;
}

void Partials::Gather(const Partials& from, size_t columns,
                      std::span<const uint32_t> rows) {
  size_ = rows.size();
  for (size_t i = 0; i < columns; ++i)
    columns_[i] = GatherInto(own_columns_[i], from.columns_[i], rows);
  sources_ = GatherInto(own_sources_, from.sources_, rows);
  weights_ =
      from.weights_ ? GatherInto(own_weights_, from.weights_, rows) : nullptr;
}

void Partials::Extend(const Partials& parent, std::span<const uint32_t> rows,
                      const Id* last_column) {
  columns_.back() = last_column;
  if (rows.data() != AllOf(0).data())
    return Gather(parent, parent.columns_.size(), rows);
  size_ = rows.size();
  std::ranges::copy(parent.columns_, columns_.begin());
  sources_ = parent.sources_;
  weights_ = parent.weights_;
}

void Partials::Keep(Selection rows) {
  if (rows.size() < size_) Gather(*this, columns_.size(), rows);
}

void Partials::Weigh(const uint64_t* factors) {
  if (own_weights_.size() < size_) own_weights_.resize(size_);
  uint64_t* const out = own_weights_.data();
  const size_t size = size_;
  if (const uint64_t* const before = weights_) {
    for (size_t i = 0; i < size; ++i)
      out[i] = MultiplyCounts(before[i], factors[i]);
  } else {
    std::copy_n(factors, size, out);
  }
  weights_ = out;
  KeepNonZero(factors);
}

void Partials::KeepNonZero(const uint64_t* factors) {
  if (kept_.size() < size_) kept_.resize(size_);
  uint32_t* const kept = kept_.data();
  size_t count = 0;
  for (uint32_t i = 0, size = size_; i < size; ++i) {
    kept[count] = i;
    count += factors[i] != 0 ? 1 : 0;
  }
  Keep({kept, count});
}

}  // namespace trivium
