#include "paths/reachability/components.h"

namespace trivium {
namespace {

// A vertex on the path of the depth-first search.
struct Frame {
  Vertex vertex;
  uint32_t next_edge;
  Vertex index;  // In the order of discovery, from 1.
};

}  // namespace

// While the search runs, `of` is 0 for a vertex that is not yet seen, and for
// one whose component is open, the least index that it is known to reach. A
// closed component has a number that counts down from above all indexes.
Components::Components(const Digraph& graph, Interrupt& interrupt)
    : giant(GiantComponent(graph, interrupt)), of(graph.size()) {
  for (Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    if (!giant.Contains(vertex)) continue;
    of[vertex] = kNoVertex;
    count = 1;
  }
  LargeArray<Frame> path;
  LargeArray<Vertex> open;  // Left by the search, but not yet closed.
  Vertex indexes = 0;
  const auto enter = [&](Vertex vertex) {
    of[vertex] = ++indexes;
    path.push_back({vertex, graph.starts[vertex], indexes});
    for (const Vertex next : graph[vertex]) {
      __builtin_prefetch(&of[next]);
      __builtin_prefetch(&graph.starts[next]);
    }
    interrupt.Charge(1 + graph[vertex].size());
  };
  const auto leave = [&](const Frame& frame) {
    if (of[frame.vertex] < frame.index) return open.push_back(frame.vertex);
    const Vertex number = kNoVertex - count++;
    for (; !open.empty() && of[open.back()] >= frame.index; open.pop_back())
      of[open.back()] = number;
    of[frame.vertex] = number;
    indexes = frame.index - 1;
  };
  for (Vertex root = 0; root < graph.size(); ++root) {
    if (of[root] == 0) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      const uint32_t end = graph.starts[frame.vertex + 1];
      Vertex least = of[frame.vertex];
      for (; frame.next_edge < end; ++frame.next_edge) {
        const Vertex reached = of[graph.targets[frame.next_edge]];
        if (reached == 0) break;
        least = std::min(least, reached);
      }
      of[frame.vertex] = least;
      if (frame.next_edge < end) {
        enter(graph.targets[frame.next_edge]);
      } else {
        leave(frame);
        path.pop_back();
      }
    }
  }
  for (Vertex& number : of) number = kNoVertex - number;
}

}  // namespace trivium
