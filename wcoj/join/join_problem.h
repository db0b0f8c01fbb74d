#ifndef TRIVIUM_WCOJ_JOIN_JOIN_PROBLEM_H_
#define TRIVIUM_WCOJ_JOIN_JOIN_PROBLEM_H_

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include "wcoj/participant.h"

namespace trivium {

// A filter inside a join. It is tested as soon as its variables are bound.
struct Condition {
  std::vector<Variable> variables;
  std::function<bool(const Id* row)> test;
};

// What a join is to solve.
struct JoinProblem {
  // Which of the solutions' differences matter.
  enum class Mode {
    // Every solution is given.
    kAll,
    // Each binding of `outputs` is given at least once. One witness suffices
    // for the other variables.
    kWitness,
    // As kWitness, with weights that add up to the number of solutions.
    kWeighted,
  };

  bool IsOutput(Variable variable) const {
    return mode == Mode::kAll || std::ranges::binary_search(outputs, variable);
  }

  size_t width = 0;  // Of a row.
  std::vector<std::unique_ptr<Participant>> participants;
  std::vector<Condition> conditions;  // Over the participants' variables.
  Mode mode = Mode::kAll;
  std::vector<Variable> outputs;  // Ascending; unused by kAll.
};

inline bool AllBound(const std::vector<Variable>& variables, const Id* row) {
  return std::ranges::none_of(
      variables, [row](Variable each) { return row[each] == kNoId; });
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_JOIN_PROBLEM_H_
