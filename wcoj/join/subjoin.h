#ifndef TRIVIUM_WCOJ_JOIN_SUBJOIN_H_
#define TRIVIUM_WCOJ_JOIN_SUBJOIN_H_

#include <cstdint>
#include <memory>
#include <vector>

#include <optional>
#include "wcoj/batch/batch_join.h"
#include "wcoj/join/generic_join.h"
#include "wcoj/join/variable_choice.h"

namespace trivium {

// One recursive call of Generic Join, on unbound variables that patterns or
// conditions connect: choose a variable, and for each value in its intersection
// solve the Product of what is left.
//
// Its variables are unbound before First and Count, and again after Count,
// Abandon, or a call that returns false.
class Subjoin {
 public:
  Subjoin(GenericJoin& join, std::vector<Variable> variables);
  ~Subjoin();

  const std::vector<Variable>& variables() const { return variables_; }
  const std::vector<Variable>& outputs() const { return outputs_; }

  // These bind the outputs to a solution. `separable` is as for a JoinWatcher.
  bool First(bool separable) {
    separable_ = separable;
    return ChooseVariable(/*for_all=*/true) && NextValue();
  }
  bool Next();
  uint64_t Weight() const;
  std::optional<PartialsRun> TakeRun(size_t most);
  void Abandon();

  // The number of solutions, or in witness mode whether there is one.
  uint64_t Count(bool separable);

 private:
  // How the other variables are solved after one of the candidates. Each way is
  // made when it is first taken.
  struct Rest {
    std::unique_ptr<Product> singly;
    std::optional<std::unique_ptr<BatchJoin>> at_once;  // Null if it cannot be.
  };

  // Unless it is `for_all`, the first value may well be enough.
  bool ChooseVariable(bool for_all);
  bool NextValue();
  // Binds the variable, unless the values have ended or are taken off the join.
  bool BindNext();
  // After BindNext: whether a BatchJoin now has that value and the next ones.
  bool StartBatch();
  void BindRowOfTable();
  std::optional<uint64_t> CountAtOnce();

  GenericJoin& join_;
  std::vector<Variable> variables_;
  std::vector<Variable> outputs_;
  Participant* only_participant_ = nullptr;  // If there is no other.
  size_t conditions_ = 0;
  VariableChoice choice_;
  std::vector<Rest> rests_;  // One for each candidate.
  bool separable_ = false;
  Intersection* values_ = nullptr;
  Rest* rest_ = nullptr;
  uint64_t singly_ = 0;  // Values that are still to be extended one by one.
  // While a batch is at work: its last solutions, and which is the current.
  BatchJoin* batch_ = nullptr;
  const Partials* table_ = nullptr;
  size_t current_ = 0;
  size_t size_of_batch_ = 0;
  uint64_t work_of_batch_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_SUBJOIN_H_
