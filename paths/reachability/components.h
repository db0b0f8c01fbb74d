#ifndef TRIVIUM_PATHS_REACHABILITY_COMPONENTS_H_
#define TRIVIUM_PATHS_REACHABILITY_COMPONENTS_H_

#include <vector>

#include "paths/reachability/digraph.h"
#include "paths/reachability/giant_component.h"
#include "runtime/interrupt.h"

namespace trivium {

// The strongly connected components of a graph.
struct Components {
  // By Tarjan's algorithm, with Pearce's single array (2016).
  Components(const Digraph& graph, Interrupt& interrupt);

  // Component 0, unless it is empty. A bit is read sooner than a number.
  VertexSet giant;
  Vertex count = 0;
  // For each vertex, a number below `count`. Two have the same exactly if each
  // can be reached from the other.
  LargeArray<Vertex> of;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_COMPONENTS_H_
