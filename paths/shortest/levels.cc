#include "paths/shortest/levels.h"

#include <algorithm>

namespace trivium {
namespace {

// The nodes of a run whose degrees are looked at.
constexpr size_t kSamples = 16;
// To keep a level, and to put a vertex into a hash table or find it there.
constexpr uint64_t kWorkOfLevel = 8;
constexpr uint64_t kWorkOfHashing = 4;
// A node is sought in a list in the time in which so many are read from it.
constexpr uint64_t kReadsPerSeek = 8;

}  // namespace

Levels::Levels(const ProductGraph& product, const ProductGraph& reversed,
               Direction away, const PathSettings& settings,
               Interrupt& interrupt)
    : product_(product),
      reversed_(reversed),
      away_(away),
      interrupt_(interrupt),
      search_(product, interrupt, nullptr),
      in_runs_(product.automaton().size()) {
  search_.UseThreads(settings.threads, settings.thresholds.nodes_per_thread);
}

void Levels::Start(Id origin) {
  for (const State state : search_.reached_states()) in_runs_[state] = 0;
  runs_.clear();
  first_runs_.assign(1, 0);
  if (indexed_ > 0) levels_.clear();
  indexed_ = 0;
  origin_ = origin;
  search_.Start(origin);
  AddLevel();
}

bool Levels::Deepen() {
  search_.Finish(search_.depth() + 1);
  return AddLevel();
}

bool Levels::AddLevel() {
  interrupt_.Charge(kWorkOfLevel + search_.reached_states().size());
  cost_.reset();
  for (const State state : search_.reached_states()) {
    const size_t end = search_.nodes_in(state).visited.size();
    if (end > in_runs_[state]) runs_.push_back({state, in_runs_[state], end});
    in_runs_[state] = end;
  }
  if (runs_.size() == first_runs_.back()) return false;
  first_runs_.push_back(runs_.size());
  return true;
}

uint64_t Levels::CostOfDeepening() {
  if (cost_) return *cost_;
  uint64_t cost = 0;
  for (const Run& run : RunsAt(depth())) {
    const std::span<const Id> nodes = NodesOf(run);
    const size_t samples = std::min(kSamples, nodes.size());
    uint64_t edges = 0;
    for (const ProductGraph::Step& step : product_.steps(run.state)) {
      for (size_t i = 0; i < samples; ++i) {
        product_.Follow(step, nodes[i * nodes.size() / samples],
                        [&](const IdSet& list) { edges += list.size(); });
      }
      edges += samples;
    }
    cost += edges * nodes.size() / samples;
  }
  return cost_.emplace(cost);
}

std::span<const Id> Levels::NodesAt(uint32_t level, State state) const {
  const std::span<const Run> runs = RunsAt(level);
  const auto run = std::ranges::find(runs, state, &Run::state);
  return run == runs.end() ? std::span<const Id>() : NodesOf(*run);
}

void Levels::IndexNextLevel() {
  for (const Run& run : RunsAt(indexed_)) {
    for (const Id node : NodesOf(run)) {
      interrupt_.Charge(kWorkOfHashing);
      levels_.emplace(product_.Vertex(node, run.state), indexed_);
    }
  }
  ++indexed_;
}

uint32_t Levels::LevelOf(uint64_t vertex) {
  while (!levels_.contains(vertex)) IndexNextLevel();
  return levels_.find(vertex)->second;
}

void Levels::ForEachParent(
    uint64_t vertex, uint32_t level,
    absl::FunctionRef<void(uint64_t parent, const PathEdge& edge)> visit) {
  if (level == 0) return;
  for (const ProductGraph::Step& step :
       reversed_.steps(product_.StateOf(vertex))) {
    const std::span<const Id> before = NodesAt(level - 1, step.target());
    if (before.empty()) continue;
    // The step leads to the origin, which is the way of travel if that is the
    // object.
    const bool inverse = step.transition->label.direction == away_;
    const auto add = [&](Id node, Id predicate) {
      const uint64_t parent = product_.Vertex(node, step.target());
      visit(parent, away_ == Direction::kForward
                        ? PathEdge{0, parent, predicate, inverse, vertex}
                        : PathEdge{0, vertex, predicate, inverse, parent});
    };
    const auto search = [&](Id predicate, const IdSet& list) {
      const uint64_t seeking = before.size() * kReadsPerSeek;
      interrupt_.Charge(kWorkOfHashing * (1 + std::min(seeking, list.size())));
      if (seeking < list.size() || before.size() == 1) {
        for (const Id node : before) {
          if (list.Contains(node)) add(node, predicate);
        }
        return;
      }
      while (indexed_ < level) IndexNextLevel();
      for (uint64_t i = 0; i < list.size(); ++i) {
        if (!Reached(list[i], step.target())) continue;
        const auto found =
            levels_.find(product_.Vertex(list[i], step.target()));
        if (found != levels_.end() && found->second + 1 == level)
          add(list[i], predicate);
      }
    };
    reversed_.FollowEach(step, product_.NodeOf(vertex), search);
  }
}

}  // namespace trivium
