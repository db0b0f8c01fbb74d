#ifndef TRIVIUM_EXECUTOR_GROUPING_AGGREGATE_H_
#define TRIVIUM_EXECUTOR_GROUPING_AGGREGATE_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "expressions/environment.h"
#include "grammar/algebra.h"
#include "wcoj/columns.h"

namespace trivium {

// Some rows, each with its group and the number of solutions that it stands
// for.
struct GroupedRows {
  Columns rows;
  const size_t* groups;
  const uint64_t* times;
  size_t group_count;  // No group's number is as large.
};

// One aggregate's running values for all groups, which are numbered from 0. The
// set functions are those of SPARQL 1.1 Query, section 18.5.1.
class Aggregator {
 public:
  virtual ~Aggregator() = default;

  // Forgets all groups.
  virtual void Clear() = 0;
  // Throws kLimit if a count passes 64 bits.
  virtual void Add(const GroupedRows& rows) = 0;
  // Adds all that another of the same aggregate has, if that IsMergeable.
  // `groups` gives the number here of each group there.
  virtual void Merge(Aggregator& /*other*/, std::span<const size_t> /*groups*/,
                     size_t /*group_count*/) {}
  // After the last Add: the values of the groups from `first` on, kNoId for an
  // error. A group that was never added to is empty.
  virtual void Results(size_t first, bool loosely, std::span<Id> out) = 0;
};

inline bool IsMergeable(const algebra::Aggregate& aggregate) {
  return !aggregate.distinct &&
         aggregate.kind != algebra::Aggregate::Kind::kGroupConcat;
}

// Unless it `has_keys`, there is only group 0.
std::unique_ptr<Aggregator> MakeAggregator(const algebra::Aggregate& aggregate,
                                           bool has_keys,
                                           ExpressionEnvironment& environment);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_GROUPING_AGGREGATE_H_
