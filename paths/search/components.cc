#include "paths/search/components.h"

#include <algorithm>

namespace trivium {
namespace {

constexpr uint64_t kOpen = ~uint64_t{0};

}  // namespace

std::optional<uint64_t> Components::Within(uint64_t work, Id node,
                                           State state) {
  if (!Continue(work)) return std::nullopt;
  const uint64_t root = IndexOf({node, state});
  if (!Continue(work)) return std::nullopt;
  return components_[root];
}

uint64_t Components::IndexOf(Target vertex) {
  const auto [entry, is_new] = indexes_.try_emplace(
      product_.Vertex(vertex.node, vertex.state), components_.size());
  const uint64_t index = entry->second;
  if (is_new) Enter(vertex, index);
  return index;
}

bool Components::Continue(uint64_t work) {
  while (!frames_.empty() && work_ < work) {
    if (targets_.size() == frames_.back().first_target) {
      Leave();
      continue;
    }
    const Target next = targets_.back();
    targets_.pop_back();
    const uint64_t index = IndexOf(next);
    if (components_[index] == kOpen) {
      frames_.back().low = std::min(frames_.back().low, index);
    }
  }
  return frames_.empty();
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
      // An edge costs so many of a search, which reads in bulk.
      constexpr uint64_t kWorkOfEdge = 8;
      interrupt_.Charge(kWorkOfEdge * (1 + nodes.size()));
      for (uint64_t i = 0; i < nodes.size(); ++i) {
        targets_.push_back({nodes[i], step.target()});
      }
    });
  }
  work_ += 1 + targets_.size() - frames_.back().first_target;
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
