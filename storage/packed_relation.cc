#include "storage/packed_relation.h"

#include <algorithm>
#include <array>

namespace trivium {

void PackedRelation::Prefetch(std::span<const Id> keys) const {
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

}  // namespace trivium
