#include "paths/reachability/topological_order.h"

#include <algorithm>

namespace trivium {

LargeArray<Vertex> TopologicalOrder(const Digraph& graph, Preference preference,
                                    Interrupt& interrupt) {
  struct Predecessors {
    uint32_t waiting = 0;
    Vertex latest = 0;  // One more than its place, and not the last of all.
  };
  LargeArray<Predecessors> before(graph.size());
  for (const Vertex target : graph.targets) ++before[target].waiting;
  LargeArray<Vertex> ready;
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (before[vertex].waiting == 0) ready.push_back(vertex);
  }
  LargeArray<Vertex> order;
  order.reserve(graph.size());
  while (!ready.empty()) {
    order.push_back(ready.back());
    ready.pop_back();
    const size_t older = ready.size();
    for (const Vertex next : graph[order.back()]) {
      if (--before[next].waiting == 0) {
        ready.push_back(next);
      } else {
        before[next].latest = order.size();
      }
    }
    interrupt.Charge(1 + graph[order.back()].size());
    if (ready.size() < older + 2) continue;
    std::ranges::sort(std::span(ready).subspan(older), {}, [&](Vertex each) {
      return std::pair(
          preference == Preference::kNeighbours ? before[each].latest : 0,
          each);
    });
  }
  return order;
}

LargeArray<Vertex> PlacesIn(const LargeArray<Vertex>& order) {
  LargeArray<Vertex> places(order.size());
  for (Vertex place = 0; place < order.size(); ++place)
    places[order[place]] = place;
  return places;
}

}  // namespace trivium
