#include "executor/operators/aggregate.h"

#include <array>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "executor/spill/distinct_rows.h"
#include "expressions/compiler/compiler.h"
#include "expressions/set_functions.h"

namespace trivium {
namespace {

using algebra::Aggregate;
using expressions::Compiler;
using expressions::NodePtr;
using expressions::Value;

// For rows of a group's number and so many values.
DistinctRows DistinctInGroups(size_t values, const Workspace& workspace) {
  std::vector<Variable> columns(1 + values);
  std::iota(columns.begin(), columns.end(), 0);
  return {std::move(columns), 1 + values, workspace};
}

// Evaluates the argument and applies DISTINCT for one of the set functions.
template <typename SetFunction>
class GroupedAggregator final : public Aggregator {
 public:
  GroupedAggregator(const Aggregate& aggregate,
                    ExpressionEnvironment& environment, SetFunction function)
      : function_(std::move(function)),
        distinct_(aggregate.distinct),
        compiler_(environment),
        argument_(compiler_.Compile(*aggregate.argument)),
        seen_(DistinctInGroups(1, *environment.workspace)) {}

  void Clear() override {
    states_.clear();
    seen_.Clear();
  }

  void Add(size_t group, const Id* row, uint64_t times) override {
    compiler_.StartSolution();
    TermSource& terms = compiler_.terms();
    if (!distinct_) {
      function_.Add(StateOf(group), argument_->Evaluate(row), times, terms);
      return;
    }
    const std::array<Id, 2> pair = {group, argument_->Intern(row, terms)};
    if (seen_.Admit(pair.data())) AddOnce(pair[0], pair[1]);
  }

  Id Result(size_t group) override {
    while (const Id* pair = seen_.NextDeferred()) AddOnce(pair[0], pair[1]);
    return function_.Result(StateOf(group), compiler_.terms());
  }

 private:
  void AddOnce(size_t group, Id id) {
    value_.SetId(id, compiler_.terms());
    function_.Add(StateOf(group), value_, 1, compiler_.terms());
  }

  typename SetFunction::State& StateOf(size_t group) {
    if (group >= states_.size()) states_.resize(group + 1);
    return states_[group];
  }

  SetFunction function_;
  bool distinct_;
  Compiler compiler_;
  NodePtr argument_;
  Value value_;
  std::vector<typename SetFunction::State> states_;
  DistinctRows seen_;
};

// COUNT decodes no variable, and interns only what DISTINCT must compare.
class Counter final : public Aggregator {
 public:
  Counter(const Aggregate& aggregate, ExpressionEnvironment& environment)
      : distinct_(aggregate.distinct),
        star_(aggregate.star),
        compiler_(environment),
        key_(1 + (aggregate.argument ? 1 : star_.size())),
        seen_(DistinctInGroups(key_.size() - 1, *environment.workspace)) {
    if (!aggregate.argument) return;
    argument_ = compiler_.Compile(*aggregate.argument);
    computed_ =
        aggregate.argument->kind != algebra::Expression::Kind::kVariable;
  }

  void Clear() override {
    counts_.clear();
    seen_.Clear();
  }

  void Add(size_t group, const Id* row, uint64_t times) override {
    if (argument_ && !HasValue(row)) return;
    if (!distinct_) return Count(group, times);
    key_[0] = group;
    for (size_t i = 0; i < star_.size() && !argument_; ++i)
      key_[1 + i] = row[star_[i]];
    if (seen_.Admit(key_.data())) Count(group, 1);
  }

  Id Result(size_t group) override {
    while (const Id* key = seen_.NextDeferred()) Count(key[0], 1);
    const uint64_t count = group < counts_.size() ? counts_[group] : 0;
    result_.SetTagged(TermTag::kInteger, std::to_string(count));
    return compiler_.terms().Intern(result_.view());
  }

 private:
  // Leaves its id in the key, if that is needed.
  bool HasValue(const Id* row) {
    compiler_.StartSolution();
    if (computed_ && !distinct_) return !argument_->Evaluate(row).is_error();
    key_[1] = argument_->Intern(row, compiler_.terms());
    return key_[1] != kNoId;
  }

  void Count(size_t group, uint64_t times) {
    if (group >= counts_.size()) counts_.resize(group + 1);
    expressions::AddToCount(counts_[group], times);
  }

  bool distinct_;
  bool computed_ = false;
  std::vector<algebra::Variable> star_;
  Compiler compiler_;
  NodePtr argument_;
  std::vector<uint64_t> counts_;
  std::vector<Id> key_;  // A group, and the value or the solution.
  DistinctRows seen_;
  Term result_;
};

}  // namespace

std::unique_ptr<Aggregator> MakeAggregator(const Aggregate& aggregate,
                                           ExpressionEnvironment& environment) {
  const auto make = [&]<typename SetFunction>(SetFunction function) {
    return std::make_unique<GroupedAggregator<SetFunction>>(
        aggregate, environment, std::move(function));
  };
  using enum Aggregate::Kind;
  switch (aggregate.kind) {
    case kSum:
    case kAvg:
      return make(expressions::Sum(/*average=*/aggregate.kind == kAvg));
    case kMin:
    case kMax:
      return make(expressions::Extreme(/*greatest=*/aggregate.kind == kMax));
    case kSample:
      return make(expressions::Sample());
    case kGroupConcat:
      return make(expressions::GroupConcat(aggregate.separator));
    case kCount:
      break;
  }
  return std::make_unique<Counter>(aggregate, environment);
}

}  // namespace trivium
