#ifndef TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_
#define TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "executor/dataset.h"
#include "executor/operators/path_rows.h"
#include "expressions/evaluation/expression.h"
#include "federation/preemption/fragment.h"
#include "planner/order/dynamic_orders.h"
#include "wcoj/join/variable_choice.h"

namespace trivium {

// One level of a ResumableJoin: the rows of a table, the names of graphs,
// the Listing of a pattern for one of its positions, or the rows of a block.
struct Step {
  uint32_t atom;
  uint32_t position = 0;
};

// Decides how a partial solution of a conjunction goes on. Tables and graphs
// come first, and blocks last. Then the variable and its guide are those that
// Generic Join would take, from the same participants. It borrows its
// arguments.
class StepChoice {
 public:
  enum class Outcome { kDeadEnd, kSolution, kStep };

  // All of it outlives the choice.
  struct Setting {
    const Fragment& fragment;
    const Dataset& dataset;
    ExpressionEnvironment& environment;
    const std::vector<Id>& constants;  // A row, which every solution extends.
    const VariableSet& outputs;
    uint64_t edges;  // For each Listing.
  };

  // `row` has the partial solution.
  StepChoice(const Setting& setting, const Fragment::Conjunction& atoms,
             Id* row);

  // `done` is 0 for each atom that is not known to hold. It sets those to
  // `mark` that it finds to hold.
  Outcome Choose(std::span<uint64_t> done, uint64_t mark);
  Step step() const { return step_; }

  // That of a pattern, in the graph that the row names. It lasts until the row
  // names another.
  Participant& ParticipantOf(size_t atom);
  // The same for a block.
  PathRows& RowsOf(size_t atom);

 private:
  // What is needed to run one atom.
  struct Reader {
    std::unique_ptr<CompiledExpression> test;
    size_t participant = 0;  // In the problem.
    Id name = kNoId;
    std::unique_ptr<Graph> named;
    std::unique_ptr<PathRows> rows;
  };

  Outcome Take(size_t atom, size_t position) {
    step_ = {static_cast<uint32_t>(atom), static_cast<uint32_t>(position)};
    return Outcome::kStep;
  }
  // kNoId for the default graph.
  Id GraphNameOf(size_t atom) const;
  // Moves the atom's reader to that graph.
  JoinContext EnterGraph(size_t atom);
  Outcome ChooseVariable();
  Outcome ChooseBlock(std::span<const uint64_t> done);

  const Setting& setting_;
  const Fragment::Conjunction& atoms_;
  Id* row_;
  Interrupt& interrupt_;
  PlanOptions options_ = {.strategy = Strategy::kMinCardinality, .threads = 1};
  MinCardinality policy_;
  std::vector<Reader> readers_;
  std::vector<size_t> patterns_;  // The atom of each participant.
  JoinProblem problem_;
  std::vector<Variable> unbound_;
  absl::node_hash_map<std::vector<Variable>, VariableChoice> choices_;
  Step step_ = {};
};

}  // namespace trivium

#endif  // TRIVIUM_FEDERATION_PREEMPTION_STEP_CHOICE_H_
