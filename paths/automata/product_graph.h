#ifndef TRIVIUM_PATHS_AUTOMATA_PRODUCT_GRAPH_H_
#define TRIVIUM_PATHS_AUTOMATA_PRODUCT_GRAPH_H_

#include <algorithm>
#include <functional>
#include <vector>

#include "paths/automata/automaton.h"
#include "storage/packed/relation.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// The matches of a part of a path, which can be followed like edges.
class View {
 public:
  virtual ~View() = default;
  // Lasts until the next call, and for a waveplan as long as the view.
  virtual IdSet Values(Id node) = 0;
  // Adds the values of each node. Repeated ones may be left out.
  virtual void Gather(std::span<const Id> nodes, Gathered& out) {
    for (const Id node : nodes) out.Add(Values(node));
  }
};

// The product of a graph and an automaton, whose vertices are pairs of a node
// and a state. A path matches from a to b exactly if (b, accept) can be reached
// from (a, start). It borrows both.
class ProductGraph {
 public:
  struct Step {
    const Automaton::Transition* transition;
    const Relation* edges = nullptr;  // Null for a view or a negated set.
    View* view = nullptr;

    State target() const { return transition->target; }
  };

  // `view_of` is called once for each view that the automaton has.
  ProductGraph(
      const Graph& graph, const Automaton& automaton,
      const std::function<View*(const Automaton::Transition&)>& view_of = {})
      : graph_(graph), automaton_(automaton), steps_(automaton.size()) {
    for (State state = 0; state < automaton.size(); ++state) {
      for (const Automaton::Transition& each : automaton.transitions(state)) {
        Step& step = steps_[state].emplace_back(Step{&each});
        if (each.view != nullptr) {
          step.view = view_of(each);
        } else if (each.label.predicate != kNoId) {
          step.edges = &graph.Edges(each.label.predicate, each.label.direction);
        }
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

  Id NodeOf(uint64_t vertex) const { return vertex / steps_.size(); }
  State StateOf(uint64_t vertex) const { return vertex % steps_.size(); }

  // Calls `visit` with each list of nodes that `step` leads to from `node`.
  template <typename Visit>
  void Follow(const Step& step, Id node, Visit visit) const {
    FollowEach(step, node, [&visit](Id /*predicate*/, const IdSet& nodes) {
      visit(nodes);
    });
  }
  // The same with the predicate first, which is kNoId for a view.
  template <typename Visit>
  void FollowEach(const Step& step, Id node, Visit visit) const {
    if (step.edges != nullptr) [[likely]] {
      visit(step.transition->label.predicate, step.edges->Values(node));
      return;
    }
    if (step.view != nullptr) {
      visit(kNoId, step.view->Values(node));
      return;
    }
    const Direction direction = step.transition->label.direction;
    const IdSet predicates = graph_.NodePredicates(direction).Values(node);
    for (uint64_t i = 0; i < predicates.size(); ++i) {
      if (!std::ranges::binary_search(step.transition->label.excluded,
                                      predicates[i])) {
        visit(predicates[i],
              graph_.Edges(predicates[i], direction).Values(node));
      }
    }
  }

 private:
  const Graph& graph_;
  const Automaton& automaton_;
  std::vector<std::vector<Step>> steps_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_AUTOMATA_PRODUCT_GRAPH_H_
