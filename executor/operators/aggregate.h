#ifndef TRIVIUM_EXECUTOR_OPERATORS_AGGREGATE_H_
#define TRIVIUM_EXECUTOR_OPERATORS_AGGREGATE_H_

#include <cstdint>
#include <memory>

#include "expressions/environment.h"
#include "grammar/algebra.h"
#include "storage/id.h"

namespace trivium {

// One aggregate's running values for all groups, which are numbered from 0.
class Aggregator {
 public:
  virtual ~Aggregator() = default;

  // Forgets all groups.
  virtual void Clear() = 0;

  // Adds a solution that occurs `times` times. Throws kLimit if a count passes
  // 64 bits.
  virtual void Add(size_t group, const Id* row, uint64_t times) = 0;

  // After the last Add: the group's value, kNoId for an error. A group that was
  // never added to is empty.
  virtual Id Result(size_t group) = 0;
};

std::unique_ptr<Aggregator> MakeAggregator(const algebra::Aggregate& aggregate,
                                           ExpressionEnvironment& environment);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_AGGREGATE_H_
