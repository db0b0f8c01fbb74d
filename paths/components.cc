#include "paths/components.h"

#include <algorithm>

namespace trivium {
namespace {

constexpr uint64_t kOpen = ~uint64_t{0};

}  // namespace

uint64_t Components::Of(Id node, State state) {
  const auto index_of = [this](Target vertex) {
    const auto [entry, is_new] = indexes_.try_emplace(
        product_.Vertex(vertex.node, vertex.state), components_.size());
    const uint64_t index = entry->second;
    if (is_new) Enter(vertex, index);
    return index;
  };
  const uint64_t root = index_of({node, state});
  while (!frames_.empty()) {
    if (targets_.size() == frames_.back().first_target) {
      Leave();
      continue;
    }
    const Target next = targets_.back();
    targets_.pop_back();
    const uint64_t index = index_of(next);
    if (components_[index] == kOpen) {
      frames_.back().low = std::min(frames_.back().low, index);
    }
  }
  return components_[root];
}

void Components::Enter(Target vertex, uint64_t index) {
  components_.push_back(kOpen);
  open_.push_back(index);
  frames_.push_back({index, index, targets_.size()});
  for (const State implied : product_.automaton().implied(vertex.state)) {
    targets_.push_back({vertex.node, implied});
  }
  for (const ProductGraph::Step& step : product_.steps(vertex.state)) {
    product_.Follow(step, vertex.node, [&](const IdSet& nodes) {
      interrupt_.Charge(8 * (1 + nodes.size()));
      for (uint64_t i = 0; i < nodes.size(); ++i) {
        targets_.push_back({nodes[i], step.target()});
      }
    });
  }
}

void Components::Leave() {
  const Frame frame = frames_.back();
  frames_.pop_back();
  if (frame.low < frame.index) {
    frames_.back().low = std::min(frames_.back().low, frame.low);
    return;
  }
  for (; !open_.empty() && open_.back() >= frame.index; open_.pop_back()) {
    components_[open_.back()] = frame.index;
  }
}

}  // namespace trivium
