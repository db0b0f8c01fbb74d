#ifndef TRIVIUM_WCOJ_BATCH_SETTING_H_
#define TRIVIUM_WCOJ_BATCH_SETTING_H_

#include <cstddef>

#include <functional>
#include "runtime/interrupt.h"
#include "storage/packed/lists.h"
#include "wcoj/batch/partials.h"
#include "wcoj/join_problem.h"
#include "wcoj/join_profile.h"

namespace trivium {

// What the parts of a BatchJoin share. It borrows everything.
struct BatchSetting {
  const JoinProblem& problem;
  const Id* row;  // Has the variables that are the same throughout a batch.
  Interrupt& interrupt;
  JoinProfile* profile;  // May be null.
  // If not null, it is called between any two tables, and may throw.
  const std::function<void()>* look = nullptr;
};

// One end of an edge: a column of a table, or else a position that is bound in
// the setting's row.
struct End {
  static constexpr size_t kNoColumn = ~size_t{0};

  Id In(const Partials& table, size_t index, const Id* row) const {
    return column != kNoColumn ? table.column(column)[index] : position.In(row);
  }

  Position position;
  size_t column = kNoColumn;
};

// The edges of a pattern in one direction, whose predicate may be a variable of
// the setting's row. Or the relation whose keys a pattern has.
class PatternEdges {
 public:
  PatternEdges(const JoinPattern& pattern, Direction direction,
               const Graph& graph)
      : graph_(&graph),
        label_(pattern.label()),
        direction_(direction),
        relation_(pattern.KeysOf(graph)) {}

  const Relation& In(const Id* row) {
    if (label_ && label_->In(row) != predicate_) {
      predicate_ = label_->In(row);
      relation_ = &graph_->Edges(predicate_, direction_);
    }
    return *relation_;
  }

 private:
  const Graph* graph_;
  std::optional<Position> label_;
  Direction direction_;
  Id predicate_ = kNoId;
  const Relation* relation_;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_BATCH_SETTING_H_
