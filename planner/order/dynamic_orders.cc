#include "planner/order/dynamic_orders.h"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

namespace trivium {
namespace {

using Member = Intersection::Member;

constexpr uint64_t kHuge = uint64_t{1} << 62;

bool Searches(const Member& member) {
  return member.participant->Searches(member.slot);
}

template <typename Score>
size_t Least(std::span<Intersection> candidates, Score score) {
  size_t best = 0;
  auto best_score = score(candidates[0]);
  for (size_t i = 1; i < candidates.size(); ++i) {
    if (const auto own = score(candidates[i]); own < best_score) {
      best = i;
      best_score = own;
    }
  }
  return best;
}

// The share, and then the size to break ties.
std::pair<double, uint64_t> Reduction(const Intersection& candidate,
                                      bool with_searches) {
  uint64_t least = kHuge;
  for (const Member& member : candidate.members()) {
    if (with_searches || !Searches(member)) {
      least = std::min(least, member.Estimate(least));
    }
  }
  double share = least == kHuge ? std::numeric_limits<double>::infinity() : 1;
  for (const Member& member : candidate.members()) {
    if (!with_searches && Searches(member)) continue;
    // A path is not searched further just to see by how much it loses.
    const uint64_t size =
        std::max({member.Estimate(least), least, uint64_t{1}});
    share *= static_cast<double>(least) / static_cast<double>(size);
  }
  return {share, least};
}

}  // namespace

size_t MinCardinality::Choose(std::span<Intersection> candidates) {
  const auto floor =
      std::ranges::min_element(candidates, {}, &Intersection::shallow);
  return FindSmallest(candidates, floor->shallow());
}

size_t ReductionFactor::Choose(std::span<Intersection> candidates) {
  return Least(candidates,
               [](const Intersection& each) { return Reduction(each, true); });
}

size_t PathsFirst::Choose(std::span<Intersection> candidates) {
  return Least(candidates, [](const Intersection& each) {
    uint64_t shallow = kHuge;
    for (const Member& member : each.members()) {
      if (Searches(member))
        shallow = std::min(shallow, member.cardinality.value);
    }
    return std::pair(shallow, Reduction(each, false));
  });
}

size_t JoinsFirst::Choose(std::span<Intersection> candidates) {
  return Least(candidates,
               [](const Intersection& each) { return Reduction(each, false); });
}

}  // namespace trivium
