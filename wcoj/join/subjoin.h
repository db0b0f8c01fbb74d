#ifndef TRIVIUM_WCOJ_JOIN_SUBJOIN_H_
#define TRIVIUM_WCOJ_JOIN_SUBJOIN_H_

#include <cstdint>
#include <memory>
#include <vector>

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
    return ChooseVariable() && NextValue();
  }
  bool Next();
  uint64_t Weight() const;
  void Abandon();

  // The number of solutions, or in witness mode whether there is one.
  uint64_t Count(bool separable);

 private:
  bool ChooseVariable();
  bool NextValue();

  GenericJoin& join_;
  std::vector<Variable> variables_;
  std::vector<Variable> outputs_;
  Participant* only_participant_ = nullptr;  // If there is nothing else.
  VariableChoice choice_;
  std::vector<std::unique_ptr<Product>> rests_;  // One for each candidate.
  bool separable_ = false;
  Intersection* values_ = nullptr;
  Product* rest_ = nullptr;  // Null where there is one variable.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_SUBJOIN_H_
