#include "paths/reachability/reach_labels.h"

#include <algorithm>
#include <limits>

#include "paths/reachability/topological_order.h"

namespace trivium {
namespace {

constexpr uint64_t kHubs = 128;
// To look at a label mostly misses the cache.
constexpr uint64_t kWorkOfLabel = 4;
// More misses than this do not overlap.
constexpr size_t kMostPrefetched = 8;

// One from each slice of the order, so that a hub lies between most pairs: the
// one through which most paths of two edges lead. They ascend.
LargeArray<Vertex> ChooseHubs(const Condensation& condensation) {
  const Digraph& out = condensation.edges(Direction::kForward);
  const Digraph& in = condensation.edges(Direction::kBackward);
  LargeArray<Vertex> hubs;
  for (uint64_t slice = 0; slice < kHubs; ++slice) {
    const uint64_t end = (slice + 1) * condensation.size() / kHubs;
    std::pair<uint64_t, uint32_t> best;
    Vertex hub = kNoVertex;
    for (Vertex each = slice * condensation.size() / kHubs; each < end;
         ++each) {
      // Ties go by a hash, which scatters the hubs over a regular graph.
      const std::pair score((out[each].size() + 1) * (in[each].size() + 1),
                            (each ^ (each >> 7)) * 0x9E3779B1);
      if (score <= best) continue;
      best = score;
      hub = each;
    }
    if (hub != kNoVertex) hubs.push_back(hub);
  }
  return hubs;
}

}  // namespace

ReachLabels::ReachLabels(const Condensation& condensation, Teamwork::Team& team)
    : labels_(condensation.size()) {
  const LargeArray<Vertex> hubs = ChooseHubs(condensation);
  team.ForEach(3, [&](size_t task, Interrupt& interrupt) {
    if (task > 0) {
      Fill(condensation, static_cast<Direction>(task - 1), hubs, interrupt);
      return;
    }
    Vertex place = 0;
    for (const Vertex component :
         TopologicalOrder(condensation.edges(Direction::kBackward),
                          Preference::kHighest, interrupt))
      labels_[component].sides[0].second_place = place++;
  });
}

void ReachLabels::Fill(const Condensation& condensation, Direction direction,
                       const LargeArray<Vertex>& hubs, Interrupt& interrupt) {
  const auto side = [&](Vertex component) -> Side& {
    return labels_[component].sides[static_cast<size_t>(direction)];
  };
  for (size_t i = 0; i < hubs.size(); ++i)
    side(hubs[i]).hubs[i / 64] |= uint64_t{1} << (i % 64);
  const Digraph& edges = condensation.edges(direction);
  const LargeArray<uint32_t>& ends = condensation.FirstEnds(direction);
  const Vertex size = condensation.size();
  LargeArray<Vertex> parents(size, size);  // Roots have one past the last.
  for (Vertex i = 0; i < size; ++i) {
    const Vertex component = condensation.InOrder(direction, i);
    Side& own = side(component);
    uint32_t heaviest = 0;
    for (const Vertex next : edges[component]) {
      const Side& other = side(next);
      own.hubs[0] |= other.hubs[0];
      own.hubs[1] |= other.hubs[1];
      if (other.weight < heaviest) continue;
      heaviest = other.weight;
      parents[component] = next;
    }
    own.weight = heaviest + ends[component + 1] - ends[component];
    interrupt.Charge(1 + edges[component].size());
  }
  // First the size of each subtree, then the next free number within it.
  LargeArray<uint32_t> numbers(size + 1, 1);
  for (Vertex i = size; i > 0; --i) {
    const Vertex component = condensation.InOrder(direction, i - 1);
    numbers[parents[component]] += numbers[component];
  }
  numbers[size] = 0;
  for (Vertex i = 0; i < size; ++i) {
    const Vertex component = condensation.InOrder(direction, i);
    Side& own = side(component);
    own.subtree = numbers[component];
    own.preorder = numbers[parents[component]];
    numbers[parents[component]] += own.subtree;
    numbers[component] = own.preorder + 1;
  }
}

bool LabelSearch::Search(Vertex from, Vertex to) {
  if (stamp_ == 0 || stamp_ == std::numeric_limits<uint16_t>::max() - 1) {
    seen_.assign(condensation_.size(), 0);
    stamp_ = 0;
  }
  stamp_ += 2;
  const std::array ends = {from, to};
  std::array<uint64_t, 2> work = {};
  for (const size_t side : {0, 1}) {
    stacks_[side].assign(1, ends[side]);
    seen_[ends[side]] = stamp_ + side;
  }
  while (!stacks_[0].empty() && !stacks_[1].empty()) {
    const auto after_next = [&](size_t side) {
      const Digraph& edges = condensation_.edges(static_cast<Direction>(side));
      return work[side] + 1 + edges[stacks_[side].back()].size();
    };
    const size_t side = after_next(0) <= after_next(1) ? 0 : 1;
    work[side] = after_next(side);
    if (Expand(static_cast<Direction>(side), ends[1 - side])) return true;
  }
  return false;
}

bool LabelSearch::Expand(Direction direction, Vertex goal) {
  const auto side = static_cast<size_t>(direction);
  LargeArray<Vertex>& stack = stacks_[side];
  const Digraph& graph = condensation_.edges(direction);
  const std::span<const Vertex> edges = graph[stack.back()];
  stack.pop_back();
  interrupt_.Charge(kWorkOfLabel * (1 + edges.size()));
  const size_t older = stack.size();
  for (const Vertex next :
       edges.first(std::min(edges.size(), kMostPrefetched))) {
    labels_.Prefetch(next);
    __builtin_prefetch(&seen_[next]);
    __builtin_prefetch(&graph.starts[next]);
  }
  for (const Vertex next : edges) {
    const ReachLabels::Verdict verdict = direction == Direction::kForward
                                             ? labels_.Decide(next, goal)
                                             : labels_.Decide(goal, next);
    if (verdict == ReachLabels::Verdict::kYes) return true;
    if (verdict == ReachLabels::Verdict::kNo || seen_[next] == stamp_ + side)
      continue;
    if (seen_[next] == stamp_ + 1 - side) return true;
    seen_[next] = stamp_ + side;
    stack.push_back(next);
    __builtin_prefetch(graph[next].data());
    // The heaviest goes first, as the forests know most about it.
    if (stack.size() > older + 1 &&
        labels_.Weight(direction, next) <
            labels_.Weight(direction, stack[stack.size() - 2]))
      std::swap(stack.back(), stack[stack.size() - 2]);
  }
  return false;
}

}  // namespace trivium
