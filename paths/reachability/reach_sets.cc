#include "paths/reachability/reach_sets.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trivium {
namespace {

// Each window takes a pass over the edges. But its sets are small enough to be
// united several times as fast, and threads need windows to share.
constexpr uint32_t kWindowsToCount = 16;
// A listing looks into each window, and each keeps a set for every component.
constexpr uint32_t kWindowsToList = 4;
// The most passes that are under way at once, as a query has up to 8 threads.
constexpr uint64_t kPassesAtOnce = 8;
// Threads add up their work after so much.
constexpr uint64_t kWorkBetweenSums = 4096;
// A window whose sets are too large gives way to so many.
constexpr uint32_t kPartsOfWindow = 4;
// For counting, a forest may have a node for each component, or else so many.
// Beyond that, more windows are cheaper.
constexpr uint64_t kLeastNodes = uint64_t{1} << 20;
// A forest of fewer nodes fits in the cache, and is not worth collecting.
constexpr uint64_t kNodesWorthCollecting = uint64_t{1} << 15;
// It is collected again when it has grown so many times.
constexpr uint64_t kGrowthBetweenCollections = 3;

}  // namespace

ReachSets::ReachSets(const Condensation& condensation, Direction direction,
                     Keep keep, uint64_t bytes)
    : condensation_(condensation),
      direction_(direction),
      keep_(keep),
      counts_(condensation.size()) {
  // An array that grows takes up to twice its size.
  const uint64_t nodes =
      std::min<uint64_t>(bytes / (2 * SetForest::kBytesPerNode), kNoVertex);
  most_nodes_ =
      keep == Keep::kSets
          ? nodes / kWindowsToList
          : std::min(nodes / kPassesAtOnce,
                     std::max(kLeastNodes, uint64_t{condensation.size()}));
  passes_.reserve(kWindowsToList);  // So that Finish cannot fail halfway.
  Divide(0, condensation.FirstEnds(direction).back(),
         keep == Keep::kSets ? kWindowsToList : kWindowsToCount);
}

void ReachSets::Divide(uint32_t begin, uint32_t end, uint32_t parts) {
  std::list<Pass> passes;
  const auto bound = [&](uint64_t part) -> uint32_t {
    return begin + (end - begin) * part / parts;
  };
  for (uint32_t part = 0; part < parts; ++part) {
    if (bound(part) < bound(part + 1))
      passes.push_back({bound(part), bound(part + 1)});
  }
  waiting_.splice(waiting_.end(), passes);
}

bool ReachSets::CompleteWithin(uint64_t work, Teamwork::Team& team) {
  while (!waiting_.empty() && !failed_ && spent_ <= work) {
    std::vector<std::list<Pass>::iterator> passes;
    for (auto each = waiting_.begin(); each != waiting_.end(); ++each)
      passes.push_back(each);
    team.ForEach(passes.size(), [&](size_t i, Interrupt& interrupt) {
      if (!Continue(*passes[i], work, interrupt)) return;
      const std::lock_guard lock(mutex_);
      Finish(*passes[i]);
      waiting_.erase(passes[i]);
    });
  }
  if (failed_) {
    waiting_.clear();
    passes_.clear();
  }
  if (failed_ || spent_ > work) return false;
  if (keep_ == Keep::kSets && nodes_.empty()) {
    std::ranges::sort(passes_, {}, &Pass::begin);
    nodes_ = condensation_.NodesOfEnds(direction_);
  }
  return true;
}

// No component before the first with an end in the window has one in reach.
void ReachSets::Begin(Pass& pass) const {
  const LargeArray<uint32_t>& ends = condensation_.FirstEnds(direction_);
  const uint32_t first =
      direction_ == Direction::kForward ? pass.begin : pass.end - 1;
  pass.next = condensation_.InOrder(
      direction_, std::ranges::upper_bound(ends, first) - ends.begin() - 1);
  pass.collect_at = std::min(kNodesWorthCollecting, most_nodes_);
  pass.counts.resize(condensation_.size());
  pass.sets.resize(condensation_.size());
}

bool ReachSets::Continue(Pass& pass, uint64_t work, Interrupt& interrupt) {
  const auto has_ended = [&] {
    return pass.overflowed || pass.next == condensation_.size();
  };
  std::vector<SetForest::Set> operands;
  while (!has_ended() && !failed_ && spent_ <= work) {
    if (pass.sets.empty()) Begin(pass);
    const uint64_t before = interrupt.work();
    for (; !has_ended() && interrupt.work() - before < kWorkBetweenSums;
         ++pass.next)
      Visit(pass, condensation_.InOrder(direction_, pass.next), operands,
            interrupt);
    spent_ += interrupt.work() - before;
  }
  return has_ended();
}

inline void ReachSets::Visit(Pass& pass, Vertex component,
                             std::vector<SetForest::Set>& operands,
                             Interrupt& interrupt) const {
  const std::span<const Vertex> edges =
      condensation_.edges(direction_)[component];
  interrupt.Charge(1 + edges.size());
  operands.clear();
  SetForest::Set set = SetForest::kEmpty;
  for (const Vertex next : edges) {
    if (pass.sets[next] == SetForest::kEmpty || pass.sets[next] == set)
      continue;
    set = pass.sets[next];
    operands.push_back(set);
  }
  const LargeArray<uint32_t>& ends = condensation_.FirstEnds(direction_);
  const auto in_window = [&pass](uint32_t number) {
    return std::clamp(number, pass.begin, pass.end) - pass.begin;
  };
  const uint32_t own_begin = in_window(ends[component]);
  const uint32_t own_end = in_window(ends[component + 1]);
  if (operands.size() > 1 || own_begin < own_end)
    set = pass.forest.Unite(operands, own_begin, own_end, interrupt);
  if (set == SetForest::kEmpty) return;
  pass.sets[component] = set;
  pass.counts[component] = pass.forest.Count(set);
  if (keep_ == Keep::kSets) {
    pass.overflowed = pass.forest.nodes() > most_nodes_;
    return;
  }
  pass.needed.push_back(component);
  if (pass.forest.nodes() >= pass.collect_at) Collect(pass, component);
}

void ReachSets::Collect(Pass& pass, Vertex last) const {
  const Digraph& users = condensation_.edges(Reverse(direction_));
  std::vector<Vertex>& needed = pass.needed;
  std::erase_if(needed, [&](Vertex each) {
    return users[each].empty() ||
           (direction_ == Direction::kForward ? users[each].back() <= last
                                              : users[each].front() >= last);
  });
  std::vector<SetForest::Set> kept(needed.size());
  for (size_t i = 0; i < needed.size(); ++i) kept[i] = pass.sets[needed[i]];
  pass.forest.Collect(kept);
  for (size_t i = 0; i < needed.size(); ++i) pass.sets[needed[i]] = kept[i];
  const uint64_t nodes = pass.forest.nodes();
  pass.overflowed = 2 * nodes > most_nodes_;
  pass.collect_at = std::min(
      most_nodes_, std::max(kNodesWorthCollecting,
                            kGrowthBetweenCollections * nodes + needed.size()));
}

void ReachSets::Finish(Pass& pass) {
  if (!pass.overflowed) {
    std::ranges::transform(counts_, pass.counts, counts_.begin(), std::plus());
    pass.counts = LargeArray<uint32_t>();
    if (keep_ == Keep::kSets) passes_.push_back(std::move(pass));
  } else if (keep_ == Keep::kSets || pass.end - pass.begin == 1) {
    failed_ = true;
  } else {
    Divide(pass.begin, pass.end, kPartsOfWindow);
  }
}

bool ReachSets::Reaches(Vertex origin, Vertex end) const {
  const uint32_t number = condensation_.FirstEnds(direction_)[end];
  const Pass& pass = *std::ranges::upper_bound(passes_, number, {}, &Pass::end);
  return pass.forest.Contains(pass.sets[origin], number - pass.begin);
}

size_t ReachSets::List(Cursor& cursor, std::span<Id> out) const {
  const uint32_t left_out =
      condensation_.MatchesWithin(cursor.origin)
          ? kNoVertex
          : condensation_.FirstEnds(direction_)[cursor.origin];
  std::array<uint32_t, 1024> numbers;
  size_t count = 0;
  while (count < out.size() && cursor.window < passes_.size()) {
    const Pass& pass = passes_[cursor.window];
    const std::span room =
        std::span(numbers).first(std::min(numbers.size(), out.size() - count));
    const size_t listed =
        pass.forest.List(pass.sets[cursor.origin], cursor.next, room);
    const auto node_of = [nodes = &nodes_[pass.begin]](uint32_t number) {
      return nodes[number];
    };
    const std::span found = room.first(listed);
    const auto own = std::ranges::equal_range(
        found, left_out, {},
        [&pass](uint32_t number) { return pass.begin + number; });
    Id* const middle =
        std::transform(found.begin(), own.begin(), &out[count], node_of);
    count =
        std::transform(own.end(), found.end(), middle, node_of) - out.data();
    if (listed == room.size()) {
      cursor.next = room.back() + 1;
    } else {
      cursor = {cursor.origin, cursor.window + 1};
    }
  }
  return count;
}

}  // namespace trivium
