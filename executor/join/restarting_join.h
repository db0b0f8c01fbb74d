#ifndef TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_
#define TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_

#include <memory>

#include "executor/join/splitting_join.h"

namespace trivium {

// A join that may start over in another order until its first rows have left,
// whether or not it has been split. Its OrderPolicy proposes the order. The
// join waits while that has its trial, so a failed trial loses it nothing.
class RestartingJoin {
 public:
  // As for a SplittingJoin.
  RestartingJoin(const JoinSetting& setting, const Splitting& splitting,
                 OperatorProfile* profile);

  // `row` must stay as it is until the next call.
  void Open(const Id* row);

  // As for a JoinRunner.
  size_t Append(Rows& out, size_t limit);

  std::optional<Variable> first_choice() {
    return (trial_ ? *trial_ : first_).first_choice();
  }

 private:
  uint64_t Reconsider(uint64_t work);

  JoinSetting setting_;
  const Splitting& splitting_;
  OperatorProfile* profile_;
  SplittingJoin first_;
  std::unique_ptr<SplittingJoin> trial_;  // It stays if it has won.
  const Id* row_ = nullptr;
  size_t limit_ = 0;  // Of the Append that is under way.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_JOIN_RESTARTING_JOIN_H_
