#ifndef TRIVIUM_PATHS_ESTIMATES_RANDOM_WALK_H_
#define TRIVIUM_PATHS_ESTIMATES_RANDOM_WALK_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "paths/automata/product_graph.h"
#include "runtime/random.h"
#include "wcoj/participant.h"

namespace trivium {

// Draws matches of a path by random walks (Aimonier-Davat et al., Algorithm 2).
// The mean weight estimates the number of simple paths, which is no less than
// that of the matches within the depth.
//
// It walks the product with the automaton, so closures may nest. Where the
// paper draws a length for each walk, here one walk serves all lengths: every
// match on its way adds to the weight, and one is picked in proportion.
class RandomWalk {
 public:
  // A step counts toward `max_depth` if it returns to a state of the automaton.
  RandomWalk(const ProductGraph& product, uint32_t max_depth)
      : product_(product), max_depth_(max_depth) {}

  // `origin` is a node.
  Drawn From(Id origin, Random& random);

 private:
  using Vertex = std::pair<Id, State>;

  // Returns the number of edges that it chose from.
  uint64_t TakeStep(Vertex& vertex, Random& random) const;

  const ProductGraph& product_;
  uint32_t max_depth_;
  uint32_t depth_ = 1;  // Grows whenever a walk could have gone on.
  std::vector<Vertex> trail_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_ESTIMATES_RANDOM_WALK_H_
