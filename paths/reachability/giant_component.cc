#include "paths/reachability/giant_component.h"

#include <algorithm>

#include "runtime/random.h"

namespace trivium {
namespace {

// A walk that goes on for so long has most likely entered the giant component.
constexpr int kSteps = 64;
constexpr int kWalks = 32;
// How far ahead in its queue a search loads the edges of a vertex. It loads
// their start twice as far ahead.
constexpr size_t kLookAhead = 8;

Vertex EndOfLongWalk(const Digraph& graph) {
  Random random(1);
  for (int walk = 0; walk < kWalks && graph.size() > 0; ++walk) {
    Vertex vertex = random.Below(graph.size());
    for (int step = 0; step < kSteps && !graph[vertex].empty(); ++step)
      vertex = graph[vertex][random.Below(graph[vertex].size())];
    if (!graph[vertex].empty()) return vertex;
  }
  return kNoVertex;
}

// What at least one edge leads to from `origin`.
VertexSet Reach(const Digraph& graph, Vertex origin, Interrupt& interrupt) {
  VertexSet reached(graph.size());
  LargeArray<Vertex> queue(size_t{graph.size()} + 2 * kLookAhead + 2);
  queue[0] = origin;
  for (size_t next = 0, end = 1; next < end; ++next) {
    __builtin_prefetch(&graph.starts[queue[next + 2 * kLookAhead]]);
    __builtin_prefetch(graph[queue[next + kLookAhead]].data());
    for (const Vertex target : graph[queue[next]]) {
      queue[end] = target;
      end += reached.Contains(target) ? 0 : 1;
      reached.Insert(target);
    }
    interrupt.Charge(1 + graph[queue[next]].size());
  }
  return reached;
}

}  // namespace

VertexSet GiantComponent(const Digraph& graph, Interrupt& interrupt) {
  const Vertex pivot = EndOfLongWalk(graph);
  if (pivot == kNoVertex) return VertexSet(graph.size());
  const VertexSet forward = Reach(graph, pivot, interrupt);
  if (!forward.Contains(pivot)) return VertexSet(graph.size());
  const Digraph reversed = Digraph::Of(graph.size(), [&](auto add) {
    for (Vertex source = 0; source < graph.size(); ++source) {
      if (!forward.Contains(source)) continue;
      for (const Vertex target : graph[source]) add(target, source);
      interrupt.Charge(1 + graph[source].size());
    }
  });
  return Reach(reversed, pivot, interrupt);
}

}  // namespace trivium
