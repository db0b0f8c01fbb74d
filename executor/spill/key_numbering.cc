#include "executor/spill/key_numbering.h"

#include <algorithm>

namespace trivium {
namespace {

constexpr uint64_t kNumberMask = (uint64_t{1} << 40) - 1;

uint64_t Mix(uint64_t hash, Id id) {
  const __uint128_t product = __uint128_t{hash ^ id} * 0x9E3779B97F4A7C15;
  return static_cast<uint64_t>(product) ^ static_cast<uint64_t>(product >> 64);
}

}  // namespace

uint64_t KeyNumbering::Hash(const Id* row) const {
  uint64_t hash = 0;
  for (const Variable column : columns_) hash = Mix(hash, row[column]);
  return hash;
}

size_t KeyNumbering::Probe(const Id* row, uint64_t hash) const {
  const size_t mask = slots_.size() - 1;
  for (size_t at = hash & mask;; at = (at + 1) & mask) {
    const uint64_t slot = slots_[at];
    if (slot == 0) return at;
    if ((slot ^ hash) > kNumberMask) continue;
    const Id* key = keys_.data() + ((slot & kNumberMask) - 1) * columns_.size();
    if (std::ranges::all_of(
            columns_, [&](Variable column) { return row[column] == *key++; })) {
      return at;
    }
  }
}

size_t KeyNumbering::Number(const Id* row) {
  if (size_ * 2 >= slots_.size()) Grow();
  const uint64_t hash = Hash(row);
  uint64_t& slot = slots_[Probe(row, hash)];
  if (slot == 0) {
    for (const Variable column : columns_) keys_.push_back(row[column]);
    slot = (hash & ~kNumberMask) | ++size_;
  }
  return (slot & kNumberMask) - 1;
}

size_t KeyNumbering::Find(const Id* row) const {
  if (size_ == 0) return kAbsent;
  const uint64_t slot = slots_[Probe(row, Hash(row))];
  return slot == 0 ? kAbsent : (slot & kNumberMask) - 1;
}

void KeyNumbering::Restore(size_t number, Id* row) const {
  const Id* key = keys_.data() + number * columns_.size();
  for (const Variable column : columns_) row[column] = *key++;
}

void KeyNumbering::Clear() {
  keys_.clear();
  slots_.clear();
  size_ = 0;
}

void KeyNumbering::Grow() {
  slots_.assign(std::max<size_t>(16, slots_.size() * 4), 0);
  const size_t mask = slots_.size() - 1;
  const Id* key = keys_.data();
  for (size_t number = 1; number <= size_; ++number) {
    uint64_t hash = 0;
    for (size_t i = 0; i < columns_.size(); ++i) hash = Mix(hash, *key++);
    size_t at = hash & mask;
    while (slots_[at] != 0) at = (at + 1) & mask;
    slots_[at] = (hash & ~kNumberMask) | number;
  }
}

}  // namespace trivium
