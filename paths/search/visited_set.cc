#include "paths/search/visited_set.h"

#include <algorithm>
#include <bit>

namespace trivium {
namespace {

// Slots. Most searches reach a handful of nodes, and never grow it.
constexpr size_t kSmallestTable = 32;
// At least so many, so that linear probing mostly ends at the first.
constexpr size_t kSlotsPerNode = 3;
// Zeroing a word costs about this much less than filling a slot.
constexpr size_t kWordsPerSlot = 16;

}  // namespace

void VisitedSet::Insert(std::span<const Id> ids) {
  size_t size = nodes_.size();
  if (!dense_ && (size + ids.size()) * kSlotsPerNode > table_.size()) {
    Grow(size + ids.size());
  }
  nodes_.resize(size + ids.size());
  Id* const nodes = nodes_.data();
  uint64_t* const table = table_.data();
  if (dense_) {
    for (const Id id : ids) {
      const uint64_t word = table[id / 64];
      table[id / 64] = word | (uint64_t{1} << (id % 64));
      nodes[size] = id;
      size += (~word >> (id % 64)) & 1;
    }
  } else {
    for (const Id id : ids) {
      uint64_t& slot = table[Find(id)];
      nodes[size] = id;
      size += slot == kNoId ? 1 : 0;
      slot = id;
    }
  }
  nodes_.resize(size);
}

void VisitedSet::Grow(size_t needed) {
  const size_t slots =
      std::max(kSmallestTable, std::bit_ceil(needed * kSlotsPerNode * 2));
  dense_ = slots > kSmallestTable && slots * kWordsPerSlot > words_;
  if (dense_) {
    table_.assign(words_, 0);
    for (const Id id : nodes_) table_[id / 64] |= uint64_t{1} << (id % 64);
  } else {
    table_.assign(slots, kNoId);
    for (const Id id : nodes_) table_[Find(id)] = id;
  }
}

void VisitedSet::Clear() {
  if (dense_) {
    for (const Id id : nodes_) table_[id / 64] = 0;
  } else {
    table_.clear();
  }
  nodes_.clear();
}

}  // namespace trivium
