#include "paths/reachability/condensation.h"

#include <algorithm>
#include <utility>

#include "paths/reachability/components.h"
#include "paths/reachability/topological_order.h"

namespace trivium {
namespace {

void DropRepeatedEdges(Digraph& graph, Interrupt& interrupt) {
  LargeArray<Vertex> last_source(graph.size(), kNoVertex);
  uint32_t kept = 0;
  for (Vertex source = 0; source < graph.size(); ++source) {
    const std::span<const Vertex> targets = graph[source];
    graph.starts[source] = kept;
    for (const Vertex target : targets) {
      graph.targets[kept] = target;
      kept += std::exchange(last_source[target], source) != source ? 1 : 0;
    }
    interrupt.Charge(1 + targets.size());
  }
  graph.starts.back() = kept;
  graph.targets.resize(kept);
}

// The edges between the components, reversed. Marks those with an edge within.
Digraph ReversedEdgesBetween(Digraph graph, const Components& components,
                             std::vector<bool>& cyclic, Interrupt& interrupt) {
  for (Vertex& target : graph.targets)
    target = components.giant.Contains(target) ? 0 : components.of[target];
  Digraph reversed = Digraph::Of(components.count, [&](auto add) {
    for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
      const Vertex source = components.of[vertex];
      for (const Vertex target : graph[vertex]) {
        if (target == source) {
          cyclic[source] = true;
        } else {
          add(target, source);
        }
      }
      interrupt.Charge(1 + graph[vertex].size());
    }
  });
  DropRepeatedEdges(reversed, interrupt);
  return reversed;
}

// With each vertex replaced by its place in the order.
Digraph Renumbered(const Digraph& graph, const LargeArray<Vertex>& order,
                   const LargeArray<Vertex>& places, Interrupt& interrupt) {
  Digraph renumbered;
  renumbered.starts.reserve(graph.starts.size());
  renumbered.targets.reserve(graph.targets.size());
  LargeArray<Vertex>& targets = renumbered.targets;
  for (const Vertex vertex : order) {
    for (const Vertex target : graph[vertex]) targets.push_back(places[target]);
    std::sort(targets.begin() + renumbered.starts.back(), targets.end());
    renumbered.starts.push_back(targets.size());
    interrupt.Charge(1 + graph[vertex].size());
  }
  return renumbered;
}

Digraph RenumberedReverse(const Digraph& graph, const LargeArray<Vertex>& order,
                          const LargeArray<Vertex>& places,
                          Interrupt& interrupt) {
  return Digraph::Of(graph.size(), [&](auto add) {
    for (Vertex place = 0; place < order.size(); ++place) {
      for (const Vertex target : graph[order[place]])
        add(places[target], place);
      interrupt.Charge(1 + graph[order[place]].size());
    }
  });
}

}  // namespace

Condensation::Condensation(NumberedProduct product, Teamwork::Team& team)
    : layers_(std::move(product.layers)),
      start_(product.start),
      accept_(product.accept),
      strict_(product.strict) {
  Components components(product.graph, team.interrupt());
  std::vector<bool> cyclic(components.count);
  const Digraph backward = ReversedEdgesBetween(
      std::move(product.graph), components, cyclic, team.interrupt());
  const LargeArray<Vertex> order =
      TopologicalOrder(backward, Preference::kNeighbours, team.interrupt());
  const LargeArray<Vertex> places = PlacesIn(order);
  team.ForEach(2, [&](size_t direction, Interrupt& interrupt) {
    edges_[direction] = (direction == 0 ? RenumberedReverse : Renumbered)(
        backward, order, places, interrupt);
  });
  in_giant_ = std::move(components.giant);
  if (!places.empty()) giant_ = places[0];
  components_ = std::move(components.of);
  for (Vertex& component : components_) component = places[component];
  cyclic_.resize(order.size());
  for (Vertex place = 0; place < order.size(); ++place)
    cyclic_[place] = cyclic[order[place]];
  first_ends_[0] = CountEnds(Direction::kForward);
  if (start_ != accept_) first_ends_[1] = CountEnds(Direction::kBackward);
}

LargeArray<uint32_t> Condensation::CountEnds(Direction direction) const {
  const Layer& ends = LayerOf(Reverse(direction));
  LargeArray<uint32_t> first(size() + 1);
  ends.ForEach(0, ends.words(), [&](Id /*node*/, Vertex vertex) {
    ++first[components_[vertex] + 1];
  });
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

std::vector<Id> Condensation::NodesOfEnds(Direction direction) const {
  const Layer& ends = LayerOf(Reverse(direction));
  LargeArray<uint32_t> next = FirstEnds(direction);
  std::vector<Id> nodes(next.back());
  ends.ForEach(0, ends.words(), [&](Id node, Vertex vertex) {
    nodes[next[components_[vertex]]++] = node;
  });
  return nodes;
}

}  // namespace trivium
