#ifndef TRIVIUM_EXECUTOR_OPERATORS_PATH_ROWS_H_
#define TRIVIUM_EXECUTOR_OPERATORS_PATH_ROWS_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "expressions/environment.h"
#include "paths/shortest/shortest_paths.h"
#include "planner/plan.h"

namespace trivium {

// The rows that a path: block has for one pair at a time. They have numbers,
// which are the same in every process, and each is made only when it is asked
// for. It borrows its arguments.
class PathRows {
 public:
  // The variables in `loose` may get loose ids.
  PathRows(const Plan::ShortestPaths& plan, const JoinContext& context,
           TermSource& terms, VariableSet loose);

  ShortestPaths& paths() { return paths_; }
  // Whether a pair's rows are all the same.
  bool are_alike() const { return !reads_edges_ && !reads_number_; }
  // Whether each pair has one row, which only depends on the length.
  bool is_one_row() const { return !plan_.per_edge && !counts_; }

  // Moves to a pair, and returns whether it has a path. The terms need not be
  // nodes. Give the `length` if it is known.
  bool Select(Id subject, Id object, std::optional<uint64_t> length = {});
  // Sets the ends and the length.
  void WritePair(Id* row);
  // Returns the number of the pair's rows, which may be kCountless. Only then
  // may Write be called, which sets the ends and all outputs.
  uint64_t Expand();
  void Write(uint64_t number, Id* row);

 private:
  using Output = algebra::ShortestPaths::Output;

  // Returns the number of paths, and finds what their edges are to be read
  // from.
  uint64_t Examine();
  void WriteEdge(const PathEdge& edge, Id* row);
  void Set(Output output, Id id, Id* row) const {
    if (const std::optional<Variable> variable = plan_.outputs[output])
      row[*variable] = id;
  }
  void SetInteger(Output output, uint64_t integer, Id* row);

  const Plan::ShortestPaths& plan_;
  const Id* substituted_;
  TermSource& terms_;
  VariableSet loose_;
  ShortestPaths paths_;
  bool reads_edges_;
  bool reads_number_;
  bool counts_;      // Whether each of a pair's paths has rows of its own.
  bool edges_once_;  // Whether one row is enough for an edge of many paths.
  std::vector<Id> integers_;  // The small ones that have been needed.
  std::array<Id, 2> booleans_;

  // Of the selected pair.
  Id subject_ = kNoId;
  Id object_ = kNoId;
  uint64_t length_ = 0;
  uint64_t rows_per_path_ = 0;
  PathDag dag_;
  std::vector<PathEdge> path_;
  std::optional<uint64_t>
      path_number_;  // Of the last that was taken from that.
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_PATH_ROWS_H_
