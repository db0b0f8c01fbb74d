#ifndef TRIVIUM_EXECUTOR_ORDERING_SORT_KEYS_H_
#define TRIVIUM_EXECUTOR_ORDERING_SORT_KEYS_H_

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "executor/operator.h"
#include "executor/stored_order.h"
#include "expressions/evaluation/expression.h"
#include "planner/plan.h"

namespace trivium {

// Makes the keys by which ORDER BY sorts rows. For a variable whose terms come
// from the store, that is mostly a place in the dictionary's order, and no term
// is decoded.
class SortKeys {
 public:
  // It borrows its arguments.
  SortKeys(const Plan::OrderBy& plan, ExpressionEnvironment& environment);

  // Writes the indexes of the rows that may come before a row with that key,
  // and returns their number. It looks only at what is quickly known.
  size_t SelectBefore(const Columns& rows, std::string_view key, const Id* row,
                      uint32_t* kept);
  // Prepares the keys of these rows.
  void Load(const Columns& rows);
  // Of a row that is loaded. It lasts until the next call.
  std::string_view KeyOf(const Columns& rows, size_t index);

 private:
  struct Part {
    std::unique_ptr<CompiledExpression> expression;
    std::optional<Variable> variable;  // If it is no more than that.
    bool is_stored;
    bool descending;
    // Of the rows that are loaded.
    const expressions::Cell* cells = nullptr;
    std::vector<uint64_t> places;
    expressions::IdCache<uint64_t> searched;
  };

  void LoadPlaces(Part& part, const Columns& rows);
  // No key of the row starts with eight bytes that are less.
  uint64_t LeastStart(const Part& part, size_t index) const;
  // Whether the ids alone show that the row comes after `other`.
  bool Follows(const Id* row, const Id* other) const;
  // For ids that are not computed. kNoId is the least.
  static uint64_t TieBreakerOf(Id id) { return id + 1; }

  const std::vector<Variable>* tie_breakers_;  // Null if ties keep their order.
  const VariableSet& computed_;
  const TermSource& terms_;
  StoredOrder order_;
  Id first_literal_;
  Id ordered_size_;
  size_t place_bytes_;
  std::vector<Part> parts_;
  std::string key_;
  std::string text_;
  std::vector<uint32_t> unordered_;
  std::vector<Id> row_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_ORDERING_SORT_KEYS_H_
