#ifndef TRIVIUM_EXECUTOR_HASHING_COMPARISON_KEYS_H_
#define TRIVIUM_EXECUTOR_HASHING_COMPARISON_KEYS_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "executor/stored_order.h"
#include "expressions/evaluation/expression.h"
#include "planner/plan.h"

namespace trivium {

// Numbers by which an index finds the rows that may pass a Plan::Comparison.
// They are coarse, so the comparison itself is still to be tested.
class ComparisonKeys {
 public:
  // Both ends belong to it.
  struct Range {
    uint64_t low;
    uint64_t high;
  };

  // It borrows its arguments.
  ComparisonKeys(const Plan::Comparison& plan,
                 ExpressionEnvironment& environment);

  // The key of each row of the index.
  void KeysOf(const Columns& rows, uint64_t* keys);
  // In the place of those, for an index that another has made.
  void Follow(const ComparisonKeys& other) { has_floats_ = other.has_floats_; }
  // After those: the keys of all rows that may pass together with the seed.
  Range RangeOf(const Columns& seed);

 private:
  struct Point {
    xsd::ValueKind kind = xsd::ValueKind::kError;
    uint64_t bits = 0;  // In the order of the values; for equality, any hash.
    double number = 0;
    bool is_float = false;
  };
  using Terms = std::vector<std::unique_ptr<CompiledExpression>>;

  Point PointOf(CompiledExpression& expression, const expressions::Cell& cell,
                const Columns& rows, size_t index);
  Point PointOf(const expressions::Value& value) const;
  Point PointOf(xsd::ValueKind kind, std::string_view text) const;
  // The keys of the values that may equal the sum of a bound's terms. Nothing
  // if any may.
  std::optional<Range> Around(const Plan::Comparison::Bound& bound,
                              Terms& terms, const Columns& seed);

  const Plan::Comparison& plan_;
  bool is_equality_;
  bool by_ids_;  // Whether two variables are to be equal.
  TermSource& terms_;
  StoredOrder order_;
  CompiledExpression own_;
  std::vector<Terms> bounds_;
  bool has_floats_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_HASHING_COMPARISON_KEYS_H_
