#ifndef TRIVIUM_PATHS_REACHABILITY_CONDENSATION_H_
#define TRIVIUM_PATHS_REACHABILITY_CONDENSATION_H_

#include <array>
#include <cstdint>
#include <vector>

#include "paths/reachability/digraph.h"
#include "paths/reachability/giant_component.h"
#include "paths/reachability/numbered_product.h"
#include "runtime/teamwork.h"
#include "storage/id.h"

namespace trivium {

// The acyclic graph whose vertices are the strongly connected components of a
// path's product graph. Forward, every edge leads to a lower number.
//
// A match in a direction leads from an origin to an end: forward from a subject
// to an object, and backward the other way.
class Condensation {
 public:
  Condensation(NumberedProduct product, Teamwork::Team& team);

  Vertex size() const { return edges_[0].size(); }
  // Each list ascends.
  const Digraph& edges(Direction direction) const {
    return edges_[static_cast<size_t>(direction)];
  }
  // The components from 0 on, in an order in which each comes after all that
  // it leads to.
  Vertex InOrder(Direction direction, Vertex index) const {
    return direction == Direction::kForward ? index : size() - 1 - index;
  }

  // The component from which the node's matches start. It is kNoVertex only if
  // the node has no match, or none but itself by the empty path.
  Vertex OriginOf(Direction direction, Id node) const {
    const Vertex vertex = LayerOf(direction).Find(node);
    if (vertex == kNoVertex) return kNoVertex;
    return in_giant_.Contains(vertex) ? giant_ : components_[vertex];
  }
  Vertex EndOf(Direction direction, Id node) const {
    return OriginOf(Reverse(direction), node);
  }
  // Whether an origin matches the ends in its own component. If it does not,
  // the only end there is the origin's own node.
  bool MatchesWithin(Vertex component) const {
    return !strict_ || cyclic_[component];
  }

  // Ends are numbered by their components. This has the first number of each
  // component, and last the number of all.
  const LargeArray<uint32_t>& FirstEnds(Direction direction) const {
    return first_ends_[start_ == accept_ ? 0 : static_cast<size_t>(direction)];
  }
  // The node of each end.
  std::vector<Id> NodesOfEnds(Direction direction) const;

 private:
  const Layer& LayerOf(Direction direction) const {
    return layers_[direction == Direction::kForward ? start_ : accept_];
  }
  LargeArray<uint32_t> CountEnds(Direction direction) const;

  std::vector<Layer> layers_;
  State start_;
  State accept_;
  bool strict_;
  LargeArray<Vertex> components_;  // For each vertex of the product.
  VertexSet in_giant_{0};
  Vertex giant_ = 0;
  std::vector<bool> cyclic_;
  std::array<Digraph, 2> edges_;  // This and the next are by Direction.
  std::array<LargeArray<uint32_t>, 2> first_ends_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_REACHABILITY_CONDENSATION_H_
