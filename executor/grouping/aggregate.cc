#include "executor/grouping/aggregate.h"

#include <array>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "executor/grouping/set_functions.h"
#include "executor/spill/distinct_rows.h"
#include "expressions/evaluation/expression.h"
#include "grammar/shape.h"

namespace trivium {
namespace {

using algebra::Aggregate;

std::unique_ptr<Aggregator> MakeSetFunction(
    const Aggregate& aggregate,
    const std::optional<algebra::Expression>& argument,
    ExpressionEnvironment& environment) {
  using enum Aggregate::Kind;
  switch (aggregate.kind) {
    case kSum:
    case kAvg:
      return MakeSum(*argument, /*average=*/aggregate.kind == kAvg,
                     environment);
    case kMin:
    case kMax:
      return MakeExtreme(*argument, /*greatest=*/aggregate.kind == kMax,
                         environment);
    case kSample:
      return MakeSample(*argument, environment);
    case kGroupConcat:
      return MakeGroupConcat(*argument, aggregate.separator, environment);
    case kCount:
      break;
  }
  return MakeCount(argument, environment);
}

// Passes each value of a group on once. Its own rows are a group's number and
// the value, or for COUNT(DISTINCT *) the solution.
class DistinctValues final : public Aggregator {
 public:
  DistinctValues(const Aggregate& aggregate, bool has_keys,
                 ExpressionEnvironment& environment)
      : star_(aggregate.star),
        pairs_(1 + (aggregate.argument ? 1 : star_.size())),
        seen_(ColumnsFrom(has_keys ? 0 : 1), pairs_.width(),
              *environment.workspace),
        function_(MakeSetFunction(aggregate,
                                  aggregate.argument
                                      ? std::optional(VariableExpression(1))
                                      : std::nullopt,
                                  environment)) {
    if (aggregate.argument) argument_.emplace(*aggregate.argument, environment);
  }

  void Clear() override {
    seen_.Clear();
    function_->Clear();
  }

  void Add(const GroupedRows& input) override {
    const size_t size = input.rows.size();
    pairs_.Extend(size);
    const auto set = [&](size_t column, auto values) {
      for (size_t row = 0; row < size; ++row) pairs_[row][column] = values[row];
    };
    set(0, input.groups);
    if (argument_) {
      ids_.resize(size);
      argument_->Intern(input.rows, /*loosely=*/false, ids_.data());
      set(1, ids_.data());
    }
    for (size_t i = 0; i < star_.size() && !argument_; ++i)
      set(1 + i, input.rows[star_[i]]);
    seen_.Admit(pairs_, 0);
    group_count_ = input.group_count;
    PassOn();
  }

  void Results(size_t first, bool loosely, std::span<Id> out) override {
    while (const Id* pair = seen_.NextDeferred()) {
      pairs_.Append(pair);
      if (pairs_.size() == kVectorSize) PassOn();
    }
    PassOn();
    function_->Results(first, loosely, out);
  }

 private:
  std::vector<Variable> ColumnsFrom(Variable first) const {
    std::vector<Variable> columns(pairs_.width() - first);
    std::iota(columns.begin(), columns.end(), first);
    return columns;
  }

  void PassOn() {
    groups_.resize(pairs_.size());
    for (size_t row = 0; row < pairs_.size(); ++row)
      groups_[row] = pairs_[row][0];
    function_->Add({pairs_.View(0), groups_.data(),
                    StatesOf<uint64_t>(once_, pairs_.size(), 1), group_count_});
    pairs_.Truncate(0);
  }

  std::vector<Variable> star_;
  std::optional<CompiledExpression> argument_;
  Rows pairs_;
  DistinctRows seen_;
  std::unique_ptr<Aggregator> function_;
  size_t group_count_ = 0;
  std::vector<Id> ids_;
  std::vector<size_t> groups_;
  std::vector<uint64_t> once_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeAggregator(const Aggregate& aggregate,
                                           bool has_keys,
                                           ExpressionEnvironment& environment) {
  if (aggregate.distinct)
    return std::make_unique<DistinctValues>(aggregate, has_keys, environment);
  return MakeSetFunction(aggregate, aggregate.argument, environment);
}

}  // namespace trivium
