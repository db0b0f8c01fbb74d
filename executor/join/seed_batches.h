#ifndef TRIVIUM_EXECUTOR_JOIN_SEED_BATCHES_H_
#define TRIVIUM_EXECUTOR_JOIN_SEED_BATCHES_H_

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "executor/join/join_conditions.h"
#include "executor/operator.h"
#include "executor/profile.h"
#include "planner/plan.h"
#include "wcoj/batch/batch_join.h"

namespace trivium {

// Runs a multiway join for many seeds at once, where a BatchJoin can. That is
// how the right side of a join, OPTIONAL, MINUS or EXISTS is mostly run.
class SeedBatches {
 public:
  struct Setting {
    const Plan::Multiway& plan;
    // Further tests, of a seed together with a solution.
    std::span<const algebra::Expression> conditions;
    // The variables outside the join that tests read from a seed.
    VariableSet carried;
    ExpressionEnvironment& environment;
    const PlanOptions& options;
    OperatorProfile* profile;  // Of the join; may be null.
    Scope scope;
  };

  explicit SeedBatches(Setting setting) : setting_(std::move(setting)) {}

  const Plan::Multiway& plan() const { return setting_.plan; }

  // These return false if the seeds have to be run singly.
  bool Start(const Columns& seeds);
  // Sets a number for each seed, which is 0 if it has no solution.
  bool Count(const Columns& seeds, uint64_t* counts);

  // After Start, as for a BatchJoin.
  const Partials* Next();
  // How many of a table's columns the seeds have bound.
  size_t inputs() const { return inputs_.size(); }

 private:
  // Finds the BatchJoin and its columns.
  bool Prepare(const Columns& seeds);
  void MakeProblem();

  Setting setting_;
  // The rest is made when it is first needed, and again for another graph.
  std::optional<JoinConditions> conditions_;
  uint64_t version_ = 0;
  std::optional<JoinProblem> problem_;
  std::map<std::vector<Variable>, std::unique_ptr<BatchJoin>>
      joins_;  // By inputs.

  BatchJoin* join_ = nullptr;
  std::vector<Variable> inputs_;
  std::vector<Id> ids_;
  std::vector<const Id*> columns_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_SEED_BATCHES_H_
