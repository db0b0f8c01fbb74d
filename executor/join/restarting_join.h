#ifndef TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_
#define TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_

#include "executor/join/splitting_join.h"

namespace trivium {

// A join that starts over whenever its OrderPolicy wants another order. It may
// do so until its first rows have left, whether or not it has been split.
class RestartingJoin {
 public:
  // As for a SplittingJoin.
  RestartingJoin(const JoinSetting& setting, const TermTable& terms,
                 const ExpressionEnvironment& environment,
                 OperatorProfile* profile)
      : profile_(profile),
        join_(setting, terms, environment, profile,
              [this](uint64_t work, double progress) {
                const OrderPolicy::Verdict verdict =
                    join_.policy().Reconsider(work, progress);
                if (verdict.start_over) throw StartOver{verdict.wait};
                return verdict.wait;
              }) {}

  // `row` must stay as it is until the next call.
  void Open(const Id* row) {
    row_ = row;
    join_.Open(row, join_.policy().Open(row));
  }

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit) {
    for (const size_t begin = out.size();; out.Truncate(begin)) {
      try {
        const size_t count = join_.Append(out, limit);
        join_.StopObserving();
        return count;
      } catch (const StartOver& order) {
        if (profile_) ++profile_->join.restarts;
        join_.Open(row_, order.wait);
      }
    }
  }

 private:
  // Leaves the recursion of the join, as a cancellation does.
  struct StartOver {
    uint64_t wait;
  };

  OperatorProfile* profile_;
  SplittingJoin join_;
  const Id* row_ = nullptr;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_
