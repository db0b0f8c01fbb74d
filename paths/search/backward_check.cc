#include "paths/search/backward_check.h"
#include <algorithm>

namespace trivium {
namespace {

constexpr uint64_t kLeadsToOrigin = ~uint64_t{0};
// The forward search works in bulk, and follows about this many edges in the
// time of one here.
constexpr uint64_t kForwardEdgesPerEdge = 3;
// And this many once the checks have seen more than the cache holds.
constexpr uint64_t kForwardEdgesPerLateEdge = 16;
constexpr size_t kManyChecks = 2048;
// In edges. To resume the forward search for fewer costs more than they do.
constexpr uint64_t kSmallestPayment = 64;

}  // namespace

void BackwardCheck::Forget() {
  if (!seen_.empty()) seen_.clear();
  closed_.clear();
  debt_ = 0;
}

bool BackwardCheck::Matches(Id node, bool advance) {
  advance_ = advance;
  const State end = reversed_.automaton().start();
  if (search_.Reached(node, end)) return true;
  if (search_.done() || node >= reversed_.graph().id_bound()) return false;

  closed_.push_back(true);
  // The node itself is not remembered: most are asked about once.
  queue_.assign({{node, end, 0}});
  for (const State state : reversed_.automaton().implied(end)) {
    queue_.push_back({node, state, 0});
  }
  for (size_t i = 0; i < queue_.size(); ++i) {
    const bool met = Expand(i);
    if (search_.done()) return search_.Reached(node, end);
    if (!met) continue;
    closed_.back() = false;
    for (; i > 0; i = queue_[i].parent) {
      seen_[reversed_.Vertex(queue_[i].node, queue_[i].state)] = kLeadsToOrigin;
    }
    return true;
  }
  return false;
}

// Returns whether the entry is known to lead to the origin.
bool BackwardCheck::Expand(size_t index) {
  const Entry entry = queue_[index];
  bool met = search_.Reached(entry.node, entry.state);
  for (const ProductGraph::Step& step : reversed_.steps(entry.state)) {
    if (met) break;
    reversed_.Follow(step, entry.node, [&](const IdSet& nodes) {
      Pay(1 + nodes.size());
      for (uint64_t i = 0; i < nodes.size() && !met && !search_.done(); ++i) {
        met = Visit(nodes[i], step.target(), index);
      }
    });
  }
  return met;
}

bool BackwardCheck::Visit(Id node, State state, size_t parent) {
  return VisitOne(node, state, parent) ||
         std::ranges::any_of(
             reversed_.automaton().implied(state),
             [&](State implied) { return VisitOne(node, implied, parent); });
}

bool BackwardCheck::VisitOne(Id node, State state, size_t parent) {
  if (search_.Reached(node, state)) return true;
  const uint64_t check = closed_.size() - 1;
  const auto [seen, is_new] =
      seen_.try_emplace(reversed_.Vertex(node, state), check);
  if (seen->second == kLeadsToOrigin) return true;
  if (is_new || !closed_[seen->second]) {
    seen->second = check;
    queue_.push_back({node, state, parent});
  }
  return false;
}

void BackwardCheck::Pay(uint64_t edges) {
  interrupt_.Charge(edges);
  if (!advance_) return;
  debt_ += edges * (closed_.size() < kManyChecks ? kForwardEdgesPerEdge
                                                 : kForwardEdgesPerLateEdge);
  if (debt_ < kSmallestPayment) return;
  search_.Advance(debt_);
  debt_ = 0;
}

}  // namespace trivium
