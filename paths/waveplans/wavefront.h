#ifndef TRIVIUM_PATHS_WAVEPLANS_WAVEFRONT_H_
#define TRIVIUM_PATHS_WAVEPLANS_WAVEFRONT_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "paths/automata/automaton.h"
#include "paths/automata/path_expression.h"
#include "paths/automata/product_graph.h"
#include "paths/search/path_profile.h"
#include "paths/search/search.h"
#include "runtime/interrupt.h"

namespace trivium {

// What the wavefronts of one plan share. Past either limit they all stop, and
// nothing that they have found may be used.
struct WaveContext {
  // 128 MiB in all views.
  static constexpr uint64_t kMaxStoredIds = uint64_t{1} << 24;

  bool exhausted() const {
    return interrupt.work() > deadline || stored_ids > kMaxStoredIds;
  }

  const Graph& graph;
  Interrupt& interrupt;
  SearchProfile* profile = nullptr;
  uint64_t deadline = ~uint64_t{0};  // In Interrupt::work.
  uint64_t stored_ids = 0;
};

// Runs a waveplan from one origin at a time. Its Search is semi-naive, since it
// expands only what the last step found new, and prunes all but the first path
// to each pair of node and state. Each view has a Wavefront of its own.
class Wavefront {
 public:
  // Borrows both.
  Wavefront(const PathExpression& plan, WaveContext& context);
  ~Wavefront();

  // All matches from a node, until the next call.
  const std::vector<Id>& Run(Id origin);
  bool Matches(Id node) const {
    return search_.Reached(node, automaton_.accept());
  }

  // If the plan starts with a backward view, the only nodes, ascending, that
  // can have a match.
  std::optional<std::vector<Id>> Origins();

 private:
  class SharedView;
  class BackwardView;

  View& MakeView(const PathExpression& view);

  WaveContext& context_;
  const PathExpression& first_step_;
  BackwardView* first_view_ = nullptr;
  std::vector<std::unique_ptr<View>> views_;
  Automaton automaton_;
  ProductGraph product_;
  Search search_;
};

}  // namespace trivium

#endif  // TRIVIUM_PATHS_WAVEPLANS_WAVEFRONT_H_
