#ifndef TRIVIUM_EXECUTOR_JOIN_SPLITTING_JOIN_H_
#define TRIVIUM_EXECUTOR_JOIN_SPLITTING_JOIN_H_

#include <functional>
#include <memory>
#include <vector>

#include "executor/join/join_runner.h"
#include "executor/join/morsels.h"
#include "executor/profile.h"

namespace trivium {

class SplittingJoin;

// Where a join that ends early says so, for another to split its rest.
struct Handover {
  // Whether workers would do more with the rows than to pass them on.
  bool has_operators = false;
  SplittingJoin* join = nullptr;
};

struct Splitting {
  PlanCopier copier;             // Empty if the join cannot be copied.
  Handover* handover = nullptr;  // If the join is in a pipeline.
  const JoinConditions* conditions = nullptr;
};

// A Generic Join that starts on the caller's thread. If it turns out long, the
// values that it has not yet bound are taken off it and go to Morsels.
class SplittingJoin final : private JoinWatcher, private Morsels::Source {
 public:
  // Is told that the join has done `work`. Returns the work until the next
  // call, or throws. It is told the same before a split and after, and in every
  // run. Its own work does not count.
  using Observer = std::function<uint64_t(uint64_t work)>;

  // It borrows its arguments. `policy` and `profile` as for a JoinRunner.
  SplittingJoin(const JoinSetting& setting, const Splitting& splitting,
                std::unique_ptr<OrderPolicy> policy, OperatorProfile* profile,
                Observer observer);

  OrderPolicy& policy() const { return runner_.policy(); }

  // `row` must stay as it is until the next call. The observer is first called
  // after `wait` work.
  void Open(const Id* row, uint64_t wait);
  // From now on, a split is handed over if it can be.
  void StopObserving() {
    wait_ = kNever;
    observed_ = false;
  }
  std::optional<Variable> first_choice() {
    return runner_.join().first_choice();
  }
  // Deals out the values that have been taken off it.
  std::unique_ptr<Morsels> Split(WorkerSetup setup);
  // Stops the threads. Only Open may follow.
  void Abandon() { morsels_.reset(); }

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit);

 private:
  // The values that an Intersection has left, and the row without its variable.
  struct Remainder {
    Intersection* values;
    std::vector<Id> row;
  };

  size_t AppendSome(Rows& out, size_t limit);
  bool Takes(Intersection& values, bool separable, bool is_last) override;
  void Looks() override;
  bool IsWorthTaking(const Intersection& values, bool is_last) const;
  bool hands_over() const {
    return splitting_.handover != nullptr && !observed_;
  }
  Portion NextPortion(size_t most) override;
  void OnWork(uint64_t more) override;
  void Observe(uint64_t work);

  const Splitting& splitting_;
  Observer observer_;
  JoinRunner runner_;
  Interrupt& interrupt_;
  bool observed_ = true;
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
