#ifndef TRIVIUM_EXECUTOR_JOIN_SPLITTING_JOIN_H_
#define TRIVIUM_EXECUTOR_JOIN_SPLITTING_JOIN_H_

#include <functional>
#include <memory>
#include <vector>

#include "executor/join/join_runner.h"
#include "executor/join/morsels.h"
#include "executor/profile.h"

namespace trivium {

// A Generic Join that starts on the caller's thread. If it turns out long, the
// values that it has not yet bound are taken off it and go to Morsels.
class SplittingJoin final : private JoinWatcher, private Morsels::Source {
 public:
  // Is told that the join has done `work`. Returns the work until the next
  // call, or throws. It is told the same before a split and after, and in every
  // run. Its own work does not count.
  using Observer = std::function<uint64_t(uint64_t work)>;

  // It borrows its arguments. `terms` and `environment` are as for a Worker,
  // and `policy` and `profile` as for a JoinRunner.
  SplittingJoin(const JoinSetting& setting, const TermTable& terms,
                const ExpressionEnvironment& environment,
                std::unique_ptr<OrderPolicy> policy, OperatorProfile* profile,
                Observer observer);

  OrderPolicy& policy() const { return runner_.policy(); }

  // `row` must stay as it is until the next call. The observer is first called
  // after `wait` work.
  void Open(const Id* row, uint64_t wait);
  void StopObserving() { wait_ = kNever; }
  // Stops the threads. Only Open may follow.
  void Abandon() { morsels_.reset(); }

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit);

 private:
  // The values that an Intersection has left, from the one in `row` on.
  struct Remainder {
    Intersection* values;
    std::vector<Id> row;  // Empty once it has been given.
  };

  size_t AppendSome(Rows& out, size_t limit);
  bool Takes(Intersection& values, bool separable) override;
  const Id* NextPartial() override;
  void OnWork(uint64_t more) override;
  void Observe(uint64_t work);

  const TermTable& terms_;
  const ExpressionEnvironment& environment_;
  Observer observer_;
  JoinRunner runner_;
  Interrupt& interrupt_;
  bool may_split_;
  // Work counts from the first binding on. Before it come searches, which tell
  // nothing of the rest.
  const Intersection* first_values_ = nullptr;
  uint64_t start_ = 0;
  uint64_t split_after_ = kNever;
  uint64_t wait_ = kNever;  // The work at which the observer is next called.
  std::vector<Remainder> remainders_;  // The deepest is first.
  size_t next_remainder_ = 0;
  std::unique_ptr<Morsels> morsels_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_SPLITTING_JOIN_H_
