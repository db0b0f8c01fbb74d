#ifndef TRIVIUM_EXECUTOR_GROUPING_GROUP_TABLE_H_
#define TRIVIUM_EXECUTOR_GROUPING_GROUP_TABLE_H_

#include <memory>
#include <vector>

#include "executor/grouping/aggregate.h"
#include "executor/operator.h"
#include "executor/spill/key_numbering.h"
#include "planner/plan.h"

namespace trivium {

// The groups of a Plan::Group that are in memory, with their aggregates.
class GroupTable {
 public:
  // It takes so large a share of the scope's workspace.
  GroupTable(const Plan::Group& plan, ExpressionEnvironment& environment,
             const Scope& scope, size_t shares = 1);

  size_t size() const { return groups_.size(); }
  void Clear();

  // Takes up to kVectorSize rows, but leaves those of new groups once it is
  // full, or has `most` groups.
  void Add(Rows& rows, size_t most = KeyNumbering::kAbsent);
  // It may then be more than full. Requires that all aggregates are mergeable.
  void Merge(GroupTable& other);

  // After the last Add: a row for each of so many groups from `first` on.
  void AppendResults(size_t first, size_t count, Rows& out);

 private:
  void Accumulate(const Columns& rows);

  const Plan::Group& plan_;
  Scope scope_;
  KeyNumbering groups_;
  std::vector<std::unique_ptr<Aggregator>> aggregators_;
  size_t capacity_;
  Rows accepted_;
  std::vector<size_t> numbers_;
  std::vector<uint64_t> times_;
  std::vector<Id> results_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_GROUPING_GROUP_TABLE_H_
