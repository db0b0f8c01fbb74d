#include "executor/operators/streaming.h"

#include <limits>
#include <utility>
#include <vector>

#include "executor/spill/distinct_rows.h"
#include "expressions/evaluation/assignments.h"

namespace trivium {
namespace {

// For one assignment in one row.
constexpr uint64_t kWorkOfAssignment = 8;

// Calls `Step::Apply` on the rows of each batch of its input.
template <typename Step>
class Streaming final : public Operator {
 public:
  Streaming(Step step, OperatorPtr input)
      : step_(std::move(step)), input_(std::move(input)) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    input_->Open(seed);
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    const bool more = input_->Next(out, limit);
    if (out.size() > begin) step_.Apply(out, begin, seed_);
    return more;
  }

 private:
  Step step_;
  OperatorPtr input_;
  const Id* seed_ = nullptr;
};

template <typename Step>
OperatorPtr Stream(Step step, OperatorPtr input) {
  return std::make_unique<Streaming<Step>>(std::move(step), std::move(input));
}

struct FilterStep {
  RowFilter conditions;
  Upcoming* upcoming;

  void Apply(Rows& rows, size_t begin, const Id* /*seed*/) {
    upcoming->rows = &rows;
    upcoming->begin = begin;
    conditions.Apply(rows, begin);
  }
};

struct ExtendStep {
  const Plan::Extend& plan;
  std::unique_ptr<CompiledAssignments> assignments;
  Scope scope;

  void Apply(Rows& rows, size_t begin, const Id* seed) const {
    scope.interrupt->Charge(kWorkOfAssignment * plan.assignments.size() *
                            (rows.size() - begin));
    assignments->Apply(rows[begin], scope.width, rows.size() - begin,
                       scope.loose->list());
    rows.RetainCompatible(begin, seed);
    for (const algebra::Assignment& assignment : plan.assignments) {
      const Id constant = scope.substituted[assignment.variable];
      for (size_t row = begin; constant != kNoId && row < rows.size(); ++row)
        rows[row][assignment.variable] = constant;
    }
  }
};

struct ProjectStep {
  std::vector<Variable> hidden;
  const Id* substituted;

  void Apply(Rows& rows, size_t begin, const Id* /*seed*/) const {
    for (const Variable variable : hidden) {
      const Id constant = substituted[variable];
      Id* const end = rows[rows.size()];
      for (Id* row = rows[begin]; row < end; row += rows.width())
        row[variable] = constant;
    }
  }
};

class Distinct final : public Operator {
 public:
  Distinct(std::vector<Variable> columns, size_t width, OperatorPtr input,
           const Workspace& workspace)
      : input_(std::move(input)), rows_(std::move(columns), width, workspace) {}

  void Open(const Id* seed) override {
    rows_.Clear();
    input_->Open(seed);
    reading_ = true;
  }

  bool Next(Rows& out, size_t limit) override {
    const size_t begin = out.size();
    if (reading_) {
      reading_ = input_->Next(out, limit);
      rows_.Admit(out, begin);
    }
    while (!reading_ && out.size() - begin < limit) {
      const Id* row = rows_.NextDeferred();
      if (row == nullptr) return false;
      out.Append(row);
    }
    return true;
  }

 private:
  OperatorPtr input_;
  DistinctRows rows_;
  bool reading_ = false;
};

// Which rows are in the slice must not depend on the seed.
class Slice final : public Operator {
 public:
  Slice(const Plan::Slice& plan, OperatorPtr input, const Scope& scope)
      : plan_(plan), input_(std::move(input)), scope_(scope) {}

  void Open(const Id* seed) override {
    seed_ = seed;
    to_skip_ = plan_.offset;
    to_give_ = plan_.limit.value_or(std::numeric_limits<uint64_t>::max());
    input_->Open(scope_.substituted);
  }

  bool Next(Rows& out, size_t limit) override {
    if (to_give_ == 0) return false;
    const size_t begin = out.size();
    if (to_skip_ > 0) {
      const bool more =
          input_->Next(out, std::min<uint64_t>(to_skip_, kBatchSize));
      to_skip_ -= out.size() - begin;
      out.Truncate(begin);
      return more;
    }
    const bool more = input_->Next(out, std::min<uint64_t>(limit, to_give_));
    to_give_ -= out.size() - begin;
    out.RetainCompatible(begin, seed_);
    return more && to_give_ > 0;
  }

 private:
  const Plan::Slice& plan_;
  OperatorPtr input_;
  Scope scope_;
  const Id* seed_ = nullptr;
  uint64_t to_skip_ = 0;
  uint64_t to_give_ = 0;
};

}  // namespace

OperatorPtr MakeFilter(RowFilter conditions, Upcoming& upcoming,
                       OperatorPtr input) {
  return Stream(FilterStep{std::move(conditions), &upcoming}, std::move(input));
}

OperatorPtr MakeExtend(const Plan::Extend& plan,
                       ExpressionEnvironment& environment, OperatorPtr input,
                       const Scope& scope) {
  return Stream(ExtendStep{plan,
                           std::make_unique<CompiledAssignments>(
                               plan.assignments, environment),
                           scope},
                std::move(input));
}

OperatorPtr MakeProject(const Plan::Project& plan, OperatorPtr input,
                        const Scope& scope) {
  VariableSet projected(plan.variables);
  if (plan.weight) projected.Insert(*plan.weight);
  ProjectStep step{.substituted = scope.substituted};
  for (Variable variable = 0; variable < scope.width; ++variable) {
    if (!projected.Contains(variable)) step.hidden.push_back(variable);
  }
  if (step.hidden.empty()) return input;
  return Stream(std::move(step), std::move(input));
}

OperatorPtr MakeDistinct(std::vector<Variable> columns, size_t width,
                         OperatorPtr input, const Workspace& workspace) {
  return std::make_unique<Distinct>(std::move(columns), width, std::move(input),
                                    workspace);
}

OperatorPtr MakeSlice(const Plan::Slice& plan, OperatorPtr input,
                      const Scope& scope) {
  return std::make_unique<Slice>(plan, std::move(input), scope);
}

}  // namespace trivium
