#ifndef TRIVIUM_PATHS_PRODUCT_GRAPH_H_
#define TRIVIUM_PATHS_PRODUCT_GRAPH_H_

#include <algorithm>
#include <vector>

#include "paths/automaton.h"
#include "storage/graph.h"
#include "storage/relation.h"

namespace trivium {

// The product of a graph and an automaton, whose vertices are pairs of a node
// and a state. A path matches from a to b exactly if (b, accept) can be reached
// from (a, start). It borrows both.
class ProductGraph {
 public:
  struct Step {
    const Automaton::Transition* transition;
    const Relation* edges;  // Null for a negated set.

    State target() const { return transition->target; }
  };

  ProductGraph(const Graph& graph, const Automaton& automaton)
      : graph_(graph), automaton_(automaton), steps_(automaton.size()) {
    for (State state = 0; state < automaton.size(); ++state) {
      for (const Automaton::Transition& each : automaton.transitions(state)) {
        steps_[state].push_back(
            {&each, each.predicate == kNoId
                        ? nullptr
                        : &graph.Edges(each.predicate, each.direction)});
      }
    }
  }

  const Graph& graph() const { return graph_; }
  const Automaton& automaton() const { return automaton_; }
  const std::vector<Step>& steps(State state) const { return steps_[state]; }

  // A number for the vertex, for use as a key.
  uint64_t Vertex(Id node, State state) const {
    return node * steps_.size() + state;
  }

  // Calls `visit` with each list of nodes that `step` leads to from `node`.
  template <typename Visit>
  void Follow(const Step& step, Id node, Visit visit) const {
    if (step.edges != nullptr) [[likely]] {
      visit(step.edges->Values(node));
      return;
    }
    const Direction direction = step.transition->direction;
    const IdSet predicates = graph_.NodePredicates(direction).Values(node);
    for (uint64_t i = 0; i < predicates.size(); ++i) {
      if (!std::ranges::binary_search(step.transition->excluded,
                                      predicates[i])) {
        visit(graph_.Edges(predicates[i], direction).Values(node));
      }
    }
  }

 private:
  const Graph& graph_;
  const Automaton& automaton_;
  std::vector<std::vector<Step>> steps_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_PRODUCT_GRAPH_H_
