#ifndef TRIVIUM_EXECUTOR_JOIN_WORKER_H_
#define TRIVIUM_EXECUTOR_JOIN_WORKER_H_

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "executor/join/join_conditions.h"
#include "executor/join/join_runner.h"
#include "executor/plan_copy.h"

namespace trivium {

// What a worker is to extend: a Share, and the row that it was taken from.
struct Portion {
  std::vector<Id> row;
  Variable variable = 0;
  std::vector<Id> values;
  size_t guide = Share::kVerified;
};

// What workers do beyond the join. It borrows everything.
struct WorkerSetup {
  const PlanCopier& copier;
  // If not null, they also run the operators of the join's pipeline, up to this
  // one, which is opened with `seed`.
  const Plan* top = nullptr;
  const Id* seed = nullptr;
  // If not null, they keep what they can of their rows in forks of it.
  Sink* sink = nullptr;
  const JoinConditions* conditions = nullptr;  // Those of the original.
};

// A copy of a join that shares nothing with it that either changes, so that
// another thread can extend its partial solutions.
class Worker {
 public:
  Worker(const JoinRunner& original, const WorkerSetup& setup,
         std::function<bool()> should_stop);

  // Appends about `limit` rows that stem from `portion`, or fewer if it has
  // done a fair amount. It begins no further values once its work has passed
  // `most_work`. At its end, it returns how many values it has extended; until
  // then, it must get the same portion.
  std::optional<size_t> Solve(const Portion& portion, uint64_t most_work,
                              Rows& out, size_t limit);

  uint64_t work() const { return copy_->scope().interrupt->work(); }
  // Null if it has none.
  Sink* fork() const { return fork_.get(); }

 private:
  class Join;

  std::unique_ptr<PlanCopy> copy_;
  JoinConditions conditions_;
  JoinRunner runner_;
  std::vector<Id> seed_;
  OperatorPtr top_;
  std::unique_ptr<Sink> fork_;

  const Portion* portion_ = nullptr;  // Null between two.
  uint64_t most_work_ = 0;
  size_t begun_ = 0;  // Of its values.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_WORKER_H_
