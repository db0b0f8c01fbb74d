#include "paths/reachability/reach_sets.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trivium {
namespace {

// Each window takes a pass over the edges, but they are uneven in their work.
constexpr uint32_t kWindowsPerThread = 2;
// A window whose sets are too large gives way to so many.
constexpr uint32_t kPartsOfWindow = 4;
// The nodes that a forest may keep for counting: so many for each component,
// which a grid needs, or else 40 MB. Beyond that, more windows are cheaper.
constexpr uint64_t kNodesPerComponent = 4;
constexpr uint64_t kLeastNodes = uint64_t{1} << 20;
// A forest of fewer nodes fits in the cache, and is not worth collecting.
constexpr uint64_t kNodesWorthCollecting = uint64_t{1} << 15;
// It is collected again when it has grown so many times.
constexpr uint64_t kGrowthBetweenCollections = 3;

}  // namespace

ReachSets::ReachSets(const Condensation& condensation, Direction direction,
                     Keep keep, uint64_t bytes, uint32_t threads)
    : condensation_(condensation),
      direction_(direction),
      keep_(keep),
      counts_(condensation.size()) {
  const uint32_t windows = threads > 1 ? kWindowsPerThread * threads : 1;
  Divide({0, condensation.FirstEnds(direction).back()}, windows, waiting_);
  // An array that grows takes up to twice its size.
  most_nodes_ = std::min<uint64_t>(
      bytes / (2 * SetForest::kBytesPerNode) /
          (keep == Keep::kSets ? windows : threads),
      keep == Keep::kSets
          ? kNoVertex / 2
          : std::max(kLeastNodes, kNodesPerComponent * condensation.size()));
}

void ReachSets::Divide(Window window, uint32_t parts,
                       std::vector<Window>& out) {
  const uint64_t size = window.end - window.begin;
  for (uint64_t i = 0; i < parts; ++i) {
    const Window part = {
        static_cast<uint32_t>(window.begin + size * i / parts),
        static_cast<uint32_t>(window.begin + size * (i + 1) / parts)};
    if (part.begin < part.end) out.push_back(part);
  }
}

bool ReachSets::CompleteWithin(uint64_t work, Teamwork::Team& team) {
  std::atomic<bool> stopped = false;
  while (!waiting_.empty() && !failed_ && !stopped) {
    const std::vector<Window> windows = waiting_;
    team.ForEach(windows.size(), [&](size_t i, Interrupt& interrupt) {
      if (!stopped && !Take(windows[i], work, interrupt)) stopped = true;
    });
  }
  if (failed_) passes_.clear();
  if (failed_ || stopped || spent_ > work) return false;
  if (keep_ == Keep::kSets && nodes_.empty()) {
    std::ranges::sort(passes_, {},
                      [](const Pass& each) { return each.window.begin; });
    nodes_ = condensation_.NodesOfEnds(direction_);
  }
  return true;
}

bool ReachSets::Take(Window window, uint64_t work, Interrupt& interrupt) {
  Pass pass = {window, SetForest(window.end - window.begin),
               std::vector<SetForest::Set>(condensation_.size())};
  std::vector<uint32_t> counts(condensation_.size());
  const Outcome outcome = Run(pass, work, counts, interrupt);
  if (outcome == Outcome::kOutOfWork) return false;
  const std::lock_guard lock(mutex_);
  if (outcome == Outcome::kDone) {
    if (keep_ == Keep::kSets) passes_.push_back(std::move(pass));
    std::ranges::transform(counts_, counts, counts_.begin(), std::plus());
  } else if (keep_ == Keep::kSets || window.end - window.begin == 1) {
    failed_ = true;
    return false;
  } else {
    Divide(window, kPartsOfWindow, waiting_);
  }
  waiting_.erase(std::ranges::find_if(waiting_, [&](Window each) {
    return each.begin == window.begin && each.end == window.end;
  }));
  spent_ += interrupt.work();
  return true;
}

ReachSets::Outcome ReachSets::Run(Pass& pass, uint64_t work,
                                  std::vector<uint32_t>& counts,
                                  Interrupt& interrupt) const {
  const Digraph& edges = condensation_.edges(direction_);
  const std::vector<uint32_t>& ends = condensation_.FirstEnds(direction_);
  const auto [begin, end] = pass.window;
  const auto in_window = [&pass](uint32_t number) {
    return std::clamp(number, pass.window.begin, pass.window.end) -
           pass.window.begin;
  };
  const uint32_t first_end =
      direction_ == Direction::kForward ? begin : end - 1;
  const Vertex first =
      std::ranges::upper_bound(ends, first_end) - ends.begin() - 1;
  std::vector<Vertex> needed;
  uint64_t collect_at = std::min(kNodesWorthCollecting, most_nodes_);
  std::vector<SetForest::Set> operands;
  for (Vertex i = condensation_.InOrder(direction_, first); i < edges.size();
       ++i) {
    const Vertex component = condensation_.InOrder(direction_, i);
    operands.clear();
    SetForest::Set set = SetForest::kEmpty;
    for (const Vertex next : edges[component]) {
      if (pass.sets[next] != SetForest::kEmpty && pass.sets[next] != set)
        operands.push_back(set = pass.sets[next]);
    }
    interrupt.Charge(1 + edges[component].size());
    const uint32_t own_begin = in_window(ends[component]);
    const uint32_t own_end = in_window(ends[component + 1]);
    if (operands.size() > 1 || own_begin < own_end)
      set = pass.forest.Unite(operands, own_begin, own_end, interrupt);
    if (set == SetForest::kEmpty) continue;
    pass.sets[component] = set;
    counts[component] = pass.forest.Count(set);
    if (spent_ + interrupt.work() > work) return Outcome::kOutOfWork;
    if (keep_ == Keep::kSets) {
      if (pass.forest.nodes() > most_nodes_) return Outcome::kOutOfMemory;
      continue;
    }
    needed.push_back(component);
    if (pass.forest.nodes() < collect_at) continue;
    Collect(pass, component, needed);
    const uint64_t kept = pass.forest.nodes();
    if (2 * kept > most_nodes_) return Outcome::kOutOfMemory;
    collect_at =
        std::min(most_nodes_,
                 std::max(kNodesWorthCollecting,
                          kGrowthBetweenCollections * kept + needed.size()));
  }
  return Outcome::kDone;
}

void ReachSets::Collect(Pass& pass, Vertex last,
                        std::vector<Vertex>& needed) const {
  const Digraph& users = condensation_.edges(Reverse(direction_));
  std::erase_if(needed, [&](Vertex each) {
    return users[each].empty() ||
           (direction_ == Direction::kForward ? users[each].back() <= last
                                              : users[each].front() >= last);
  });
  std::vector<SetForest::Set> kept(needed.size());
  for (size_t i = 0; i < needed.size(); ++i) kept[i] = pass.sets[needed[i]];
  pass.forest.Collect(kept);
  for (size_t i = 0; i < needed.size(); ++i) pass.sets[needed[i]] = kept[i];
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
    for (const uint32_t number : room.first(listed)) {
      out[count] = nodes_[pass.window.begin + number];
      count += pass.window.begin + number != left_out ? 1 : 0;
    }
    if (listed == room.size()) {
      cursor.next = room.back() + 1;
    } else {
      cursor = {cursor.origin, cursor.window + 1};
    }
  }
  return count;
}

}  // namespace trivium
