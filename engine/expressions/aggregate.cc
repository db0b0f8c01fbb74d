#include "engine/expressions/aggregate.h"

#include <string>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/container/inlined_vector.h"
#include "engine/expressions/compiler.h"
#include "engine/expressions/set_functions.h"

namespace trivium {
namespace {

using algebra::Aggregate;
using expressions::Compiler;
using expressions::NodePtr;
using expressions::Value;

// Evaluates the argument and applies DISTINCT for one of the set functions.
template <typename SetFunction>
class GroupedAggregator final : public Aggregator {
 public:
  GroupedAggregator(const Aggregate& aggregate,
                    ExpressionEnvironment& environment, SetFunction function)
      : function_(std::move(function)),
        distinct_(aggregate.distinct),
        compiler_(environment),
        argument_(compiler_.Compile(*aggregate.argument)) {}

  void Clear() override {
    states_.clear();
    seen_.clear();
  }

  void Add(size_t group, const Id* row, uint64_t times) override {
    compiler_.StartSolution();
    TermSource& terms = compiler_.terms();
    if (!distinct_) {
      function_.Add(StateOf(group), argument_->Evaluate(row), times, terms);
      return;
    }
    const Id id = argument_->Intern(row, terms);
    if (!seen_.emplace(group, id).second) return;
    value_.SetId(id, terms);
    function_.Add(StateOf(group), value_, 1, terms);
  }

  Id Result(size_t group) override {
    return function_.Result(StateOf(group), compiler_.terms());
  }

 private:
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
  absl::flat_hash_set<std::pair<size_t, Id>> seen_;
};

// COUNT decodes no variable, and interns only what DISTINCT must compare.
class Counter final : public Aggregator {
 public:
  Counter(const Aggregate& aggregate, ExpressionEnvironment& environment)
      : distinct_(aggregate.distinct),
        star_(aggregate.star),
        compiler_(environment) {
    if (!aggregate.argument) return;
    argument_ = compiler_.Compile(*aggregate.argument);
    computed_ =
        aggregate.argument->kind != algebra::Expression::Kind::kVariable;
  }

  void Clear() override {
    counts_.clear();
    seen_ids_.clear();
    seen_rows_.clear();
  }

  void Add(size_t group, const Id* row, uint64_t times) override {
    if (argument_ ? !CountsValue(group, row) : !CountsRow(group, row)) return;
    if (group >= counts_.size()) counts_.resize(group + 1);
    expressions::AddToCount(counts_[group], distinct_ ? 1 : times);
  }

  Id Result(size_t group) override {
    const uint64_t count = group < counts_.size() ? counts_[group] : 0;
    result_.SetTagged(TermTag::kInteger, std::to_string(count));
    return compiler_.terms().Intern(result_.view());
  }

 private:
  using GroupAndRow = absl::InlinedVector<Id, 4>;

  bool CountsValue(size_t group, const Id* row) {
    compiler_.StartSolution();
    if (computed_ && !distinct_) return !argument_->Evaluate(row).is_error();
    const Id id = argument_->Intern(row, compiler_.terms());
    return id != kNoId && (!distinct_ || seen_ids_.emplace(group, id).second);
  }

  bool CountsRow(size_t group, const Id* row) {
    if (!distinct_) return true;
    GroupAndRow key = {group};
    for (const algebra::Variable variable : star_) key.push_back(row[variable]);
    return seen_rows_.insert(std::move(key)).second;
  }

  bool distinct_;
  bool computed_ = false;
  std::vector<algebra::Variable> star_;
  Compiler compiler_;
  NodePtr argument_;
  std::vector<uint64_t> counts_;
  absl::flat_hash_set<std::pair<size_t, Id>> seen_ids_;
  absl::flat_hash_set<GroupAndRow> seen_rows_;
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
