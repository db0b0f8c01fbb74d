#include "paths/estimates/random_walk.h"

#include <algorithm>

namespace trivium {

Drawn RandomWalk::From(Id origin, Random& random) {
  const Automaton& automaton = product_.automaton();
  Drawn drawn;
  double weight = 1;
  trail_.clear();
  Vertex vertex(origin, automaton.start());
  for (uint32_t depth = 0;;) {
    trail_.push_back(vertex);
    if (automaton.Implies(vertex.second, automaton.accept())) {
      drawn.weight += weight;
      if (random.Fraction() * drawn.weight < weight) drawn.id = vertex.first;
    }
    weight *= static_cast<double>(TakeStep(vertex, random));
    if (weight == 0 || std::ranges::find(trail_, vertex) != trail_.end()) break;
    const bool loops = std::ranges::find(trail_, vertex.second,
                                         &Vertex::second) != trail_.end();
    if (loops && ++depth > std::min(depth_, max_depth_)) {
      if (depth_ < max_depth_) ++depth_;
      break;
    }
    // In a dense graph, the number of paths soon passes any range.
    weight = std::min(weight, 1e30);
  }
  return drawn;
}

uint64_t RandomWalk::TakeStep(Vertex& vertex, Random& random) const {
  const auto [node, state] = vertex;
  uint64_t edges = 0;
  const auto offer = [&, node = node](State from) {
    for (const ProductGraph::Step& step : product_.steps(from)) {
      product_.Follow(step, node, [&](const IdSet& nodes) {
        if (nodes.empty()) return;
        edges += nodes.size();
        const uint64_t pick = random.Below(edges);
        if (pick < nodes.size()) vertex = {nodes[pick], step.target()};
      });
    }
  };
  offer(state);
  for (const State implied : product_.automaton().implied(state))
    offer(implied);
  return edges;
}

}  // namespace trivium
