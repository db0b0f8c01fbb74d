#include "wcoj/triples/probe_cache.h"

#include <algorithm>
#include <array>

#include "wcoj/participant.h"

namespace trivium {
namespace {

// What can be done in the time of one search.
constexpr uint64_t kIdsSetPerProbe = 12;
constexpr uint64_t kWordsClearedPerProbe = 64;

}  // namespace

bool ProbeCache::BuildIfRepaid(const IdSet& set) {
  if (set.empty() || set.size() > probes_ * kIdsSetPerProbe ||
      (set.index() != nullptr && set.index()->is_bitmap())) {
    return false;
  }
  first_ = set[0];
  const uint64_t words = (set[set.size() - 1] - first_) / 64 + 1;
  if (words > probes_ * kWordsClearedPerProbe) return false;
  bits_.resize(words);
  std::array<Id, 512> piece;
  for (uint64_t rank = 0; rank < set.size(); rank += piece.size()) {
    const size_t count = std::min<uint64_t>(piece.size(), set.size() - rank);
    set.Decode(rank, count, piece.data());
    for (const Id id : std::span(piece).first(count)) {
      bits_[(id - first_) / 64] |= uint64_t{1} << ((id - first_) % 64);
    }
  }
  return true;
}

size_t ProbeCache::Retain(std::span<Id> ids) const {
  return RetainIf(ids, [first = first_, bits = std::span(bits_)](Id id) {
    const uint64_t bit = id - first;
    return bit / 64 < bits.size() && ((bits[bit / 64] >> (bit % 64)) & 1) != 0;
  });
}

}  // namespace trivium
