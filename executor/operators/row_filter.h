#ifndef TRIVIUM_EXECUTOR_OPERATORS_ROW_FILTER_H_
#define TRIVIUM_EXECUTOR_OPERATORS_ROW_FILTER_H_

#include <memory>
#include <span>
#include <vector>

#include "executor/rows.h"
#include "expressions/evaluation/expression.h"

namespace trivium {

// Conditions that rows must all pass.
class RowFilter {
 public:
  RowFilter(std::span<const algebra::Expression> conditions,
            ExpressionEnvironment& environment) {
    for (const algebra::Expression& each : conditions)
      conditions_.push_back(
          std::make_unique<CompiledExpression>(each, environment));
  }

  bool Passes(const Id* row) {
    return std::ranges::all_of(
        conditions_, [row](const auto& each) { return each->Test(row); });
  }

  // Of up to kVectorSize rows from `begin` on, keeps those that do.
  void Apply(Rows& rows, size_t begin) {
    for (size_t i = 0; i < conditions_.size() && rows.size() > begin; ++i) {
      kept_.resize(rows.size() - begin);
      rows.Keep(begin, {kept_.data(), conditions_[i]->Select(rows.View(begin),
                                                             kept_.data())});
    }
  }

 private:
  std::vector<std::unique_ptr<CompiledExpression>> conditions_;
  std::vector<uint32_t> kept_;
};

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_OPERATORS_ROW_FILTER_H_
