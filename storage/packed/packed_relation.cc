#include "storage/packed/packed_relation.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trivium {

void PackedRelation::Prefetch(std::span<const Id> keys) const {
  // About as many cache misses as a core can have under way.
  constexpr size_t kGroup = 32;
  // Keys this close together are in memory that the processor streams anyway.
  constexpr uint64_t kDenseGap = 4;
  if (shares_lists_ || keys.back() - keys.front() < keys.size() * kDenseGap)
    return;
  std::array<uint64_t, kGroup> ranks;
  while (!keys.empty()) {
    const auto group = keys.first(std::min(kGroup, keys.size()));
    keys = keys.subspan(group.size());
    size_t count = 0;
    for (const Id key : group) {
      const uint64_t rank = keys_.Rank(key);
      if (rank == KeyIndex::kAbsent) continue;
      surplus_.Prefetch(rank);
      ranks[count++] = rank;
    }
    for (size_t i = 0; i < count; ++i) values_.Prefetch(Start(ranks[i]));
  }
}

// Each step is taken for a whole group, so that the cache misses overlap, and
// without a branch on whether a key is there.
void PackedRelation::Gather(std::span<const Id> keys, Gathered& out) const {
  constexpr size_t kGroup = 64;
  std::array<uint64_t, kGroup> begins;
  std::array<uint64_t, kGroup> sizes;
  while (!keys.empty()) {
    const auto group = keys.first(std::min(kGroup, keys.size()));
    keys = keys.subspan(group.size());
    size_t count = 0;
    for (const Id key : group) {
      begins[count] = keys_.Rank(key);
      count += begins[count] != KeyIndex::kAbsent ? 1 : 0;
    }
    if (functional_) {
      Id* next = out.Extend(count);
      for (size_t i = 0; i < count; ++i) next[i] = values_[begins[i]];
      continue;
    }
    size_t total = 0;
    for (size_t i = 0; i < count; ++i) {
      const uint64_t list = shares_lists_ ? lists_[begins[i]] : begins[i];
      begins[i] = Start(list);
      sizes[i] = Start(list + 1) - begins[i];
      values_.Prefetch(begins[i]);
      if (sizes[i] > Gathered::kLongList) [[unlikely]] {
        out.Add({values_.From(begins[i]), std::exchange(sizes[i], 0)});
      }
      total += sizes[i];
    }
    Id* next = out.Extend(total);
    for (size_t i = 0; i < count; next += sizes[i++])
      values_.Decode(begins[i], sizes[i], next);
  }
}

void PackedRelation::Find(std::span<const Id> keys, Lists& out) const {
  out.Reset(keys.size(), values_);
  uint64_t* const begins = out.begins_.data();
  uint64_t* const sizes = out.sizes_.data();
  keys_.Ranks(keys, begins, sizes);
  if (functional_ ||
      std::ranges::find(sizes, sizes + keys.size(), 1) == sizes + keys.size())
    return;
  // A copy stays in registers.
  const PackedArray surplus = surplus_;
  for (size_t i = 0; i < keys.size(); ++i) {
    const uint64_t list = shares_lists_ ? lists_[begins[i]] : begins[i];
    const uint64_t before = surplus[list];
    begins[i] = list + before;
    sizes[i] *= 1 + surplus[list + 1] - before;
  }
}

}  // namespace trivium
