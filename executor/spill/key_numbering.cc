#include "executor/spill/key_numbering.h"

#include <algorithm>
#include <bit>
#include <span>

namespace trivium {
namespace {

constexpr uint64_t kNumberMask = (uint64_t{1} << 40) - 1;
// Keys ahead, enough to hide a cache miss.
constexpr size_t kPrefetchDistance = 16;

uint64_t Mix(uint64_t hash, Id id) {
  const __uint128_t product = __uint128_t{hash ^ id} * 0x9E3779B97F4A7C15;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

template <typename Columns>
uint64_t Hash(Columns columns, const Id* row) {
  uint64_t hash = 0;
  for (const Variable column : columns) hash = Mix(hash, row[column]);
  return hash;
}

}  // namespace

template <typename Columns>
[[gnu::always_inline]] inline size_t KeyNumbering::Probe(Columns columns,
                                                         const Id* row,
                                                         uint64_t hash) const {
  const size_t mask = slots_.size() - 1;
  for (size_t at = hash & mask;; at = (at + 1) & mask) {
    const uint64_t slot = slots_[at];
    if (slot == 0) return at;
    if ((slot ^ hash) > kNumberMask) continue;
    const Id* key = keys_.data() + ((slot & kNumberMask) - 1) * columns.size();
    Id differences = 0;
    for (const Variable column : columns) differences |= row[column] ^ *key++;
    if (differences == 0) return at;
  }
}

template <typename Columns>
void KeyNumbering::NumberAll(Columns columns, const Id* rows, size_t width,
                             size_t count, size_t capacity, size_t* numbers) {
  const size_t mask = slots_.size() - 1;
  for (size_t i = 0; i < count; ++i)
    numbers[i] = Hash(columns, rows + i * width);
  for (size_t i = 0; i < count; ++i) {
    if (i + kPrefetchDistance < count)
      __builtin_prefetch(&slots_[numbers[i + kPrefetchDistance] & mask]);
    const Id* row = rows + i * width;
    const uint64_t hash = numbers[i];
    uint64_t& slot = slots_[Probe(columns, row, hash)];
    if (slot == 0 && size_ < capacity) {
      for (const Variable column : columns) keys_.push_back(row[column]);
      slot = (hash & ~kNumberMask) | ++size_;
    }
    numbers[i] = (slot & kNumberMask) - 1;
  }
}

void KeyNumbering::NumberAll(const Id* rows, size_t width, size_t count,
                             size_t capacity, size_t* numbers) {
  const size_t most = std::max(size_, std::min(size_ + count, capacity));
  if (2 * most >= slots_.size()) Grow(most);
  const std::span<const Variable> columns = columns_;
  if (columns.size() == 1)
    return NumberAll(columns.first<1>(), rows, width, count, capacity, numbers);
  if (columns.size() == 2)
    return NumberAll(columns.first<2>(), rows, width, count, capacity, numbers);
  NumberAll(columns, rows, width, count, capacity, numbers);
}

void KeyNumbering::NumberRuns(const Id* rows, size_t width, size_t count,
                              size_t* numbers) {
  keys_.resize(size_ + count + 1);
  Id* const keys = keys_.data();
  size_t size = size_;
  for (size_t i = 0; i < count; ++i) {
    const Id key = keys[size] = rows[i * width + columns_[0]];
    size += size == 0 || keys[size - 1] != key ? 1 : 0;
    numbers[i] = size - 1;
  }
  keys_.resize(size_ = size);
}

size_t KeyNumbering::Find(const Id* row) const {
  if (size_ == 0) return kAbsent;
  const std::span<const Variable> columns = columns_;
  return (slots_[Probe(columns, row, Hash(columns, row))] & kNumberMask) - 1;
}

void KeyNumbering::Clear() {
  keys_.clear();
  slots_.clear();
  size_ = 0;
}

void KeyNumbering::Grow(size_t keys) {
  slots_.assign(
      std::max({size_t{16}, slots_.size() * 4, std::bit_ceil(2 * keys + 1)}),
      0);
  const size_t mask = slots_.size() - 1;
  const auto hash_of = [this](size_t number) {
    uint64_t hash = 0;
    for (const Id id :
         std::span(keys_).subspan(number * columns_.size(), columns_.size()))
      hash = Mix(hash, id);
    return hash;
  };
  for (size_t number = 0; number < size_; ++number) {
    if (number + kPrefetchDistance < size_)
      __builtin_prefetch(&slots_[hash_of(number + kPrefetchDistance) & mask]);
    const uint64_t hash = hash_of(number);
    size_t at = hash & mask;
    while (slots_[at] != 0) at = (at + 1) & mask;
    slots_[at] = (hash & ~kNumberMask) | (number + 1);
  }
}

}  // namespace trivium
