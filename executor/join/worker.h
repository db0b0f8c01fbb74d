#ifndef TRIVIUM_EXECUTOR_JOIN_WORKER_H_
#define TRIVIUM_EXECUTOR_JOIN_WORKER_H_

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "executor/join/join_runner.h"
#include "executor/term_table.h"
#include "expressions/environment.h"

namespace trivium {

// A copy of a join that shares nothing with it that either changes, so that
// another thread can extend its partial solutions.
class Worker {
 public:
  // `terms` and `environment` are those of the original's tests, which must
  // have no EXISTS.
  Worker(const JoinRunner& original, const TermTable& terms,
         ExpressionEnvironment environment, std::function<bool()> should_stop);

  // Appends about `limit` solutions that extend `partials`. It begins no
  // further one of these once its work has passed `most_work`. At its end,
  // it returns how many it has solved; until then, it must get the same ones.
  std::optional<size_t> Solve(const Rows& partials, uint64_t most_work,
                              Rows& out, size_t limit);

  uint64_t work() const { return interrupt_.work(); }

 private:
  void AddUpWeights(Rows& rows, size_t begin) const;

  Interrupt interrupt_;
  Workspace workspace_;
  PlanOptions options_;
  Graph graph_;
  std::vector<Id> substituted_;
  std::unique_ptr<TermTable> terms_;
  ExpressionEnvironment environment_;
  std::vector<Condition> conditions_;
  std::optional<JoinRunner> runner_;
  size_t next_ = 0;
  bool open_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_WORKER_H_
