#ifndef TRIVIUM_PATHS_SEARCH_REPETITION_H_
#define TRIVIUM_PATHS_SEARCH_REPETITION_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "paths/automata/product_graph.h"
#include "runtime/interrupt.h"
#include "storage/snapshot/graph.h"

namespace trivium {

// Makes product graphs, with a View for each counted repetition that their
// automata have not unrolled. It must outlive them, and borrows its arguments.
//
// Such a view takes the repeated path from a whole frontier of nodes, round by
// round. Once a frontier is the same as an earlier one, it skips the remaining
// whole periods. So time and memory do not grow with a huge bound.
class Repetitions {
 public:
  // After so many rounds without a repeated frontier, or as many as the store
  // has terms if that is more, a view throws kLimit.
  static constexpr uint64_t kMostRounds = 1'000'000;

  Repetitions(const Graph& graph, Interrupt& interrupt)
      : graph_(graph), interrupt_(interrupt) {}

  // Requires that the automaton is not of a waveplan.
  ProductGraph Product(const Automaton& automaton);

 private:
  const Graph& graph_;
  Interrupt& interrupt_;
  std::vector<std::unique_ptr<View>> views_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_SEARCH_REPETITION_H_
