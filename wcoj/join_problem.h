#ifndef TRIVIUM_WCOJ_JOIN_PROBLEM_H_
#define TRIVIUM_WCOJ_JOIN_PROBLEM_H_

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

#include <optional>
#include <span>
#include "runtime/error.h"
#include "wcoj/columns.h"
#include "wcoj/id_ranges.h"
#include "wcoj/participant.h"

namespace trivium {

// A filter inside a join. It is tested as soon as its variables are bound.
struct Condition {
  std::vector<Variable> variables;
  std::function<bool(const Id* row)> test;
  // Writes the indexes of the rows that pass, and returns their number.
  std::function<size_t(const Columns& rows, uint32_t* kept)> select;
  // If it depends on its one variable alone. The join then reads only those
  // values of the tries. They may change between two runs.
  const TestedRanges* ranges = nullptr;

  // It may also narrow one of its variables once the others are bound, which
  // makes them all join. It is told how many values there are, and may return
  // null.
  Variable narrowed = 0;
  std::function<const IdRanges*(const Id* row, uint64_t values)> narrow;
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
  // If set, it is bound first.
  std::optional<Variable> leading;
  const Graph* graph = nullptr;  // That of the participants.
  // From so many values of a variable on, a BatchJoin extends them.
  uint64_t batching = kNever;
};

inline bool AllBound(const std::vector<Variable>& variables, const Id* row) {
  return std::ranges::none_of(
      variables, [row](Variable each) { return row[each] == kNoId; });
}

// The ids that all `conditions` leave possible; null if none has ranges. It may
// point to `scratch`.
inline const IdRanges* PossibleIds(std::span<const Condition* const> conditions,
                                   IdRanges& scratch) {
  const IdRanges* possible = nullptr;
  for (const Condition* condition : conditions) {
    if (condition->ranges == nullptr) continue;
    possible =
        possible ? &(scratch = Overlap(*possible, condition->ranges->possible))
                 : &condition->ranges->possible;
  }
  return possible;
}

[[noreturn]] inline void RefuseCount() {
  throw Error(Error::Cause::kLimit, "a count passes the limit of 2^64 - 1");
}
// These throw kLimit past 64 bits.
inline uint64_t AddCounts(uint64_t left, uint64_t right) {
  if (__builtin_add_overflow(left, right, &left)) RefuseCount();
  return left;
}
inline uint64_t MultiplyCounts(uint64_t left, uint64_t right) {
  if (__builtin_mul_overflow(left, right, &left)) RefuseCount();
  return left;
}

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_JOIN_PROBLEM_H_
