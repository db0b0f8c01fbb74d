#include "executor/operators/streaming.h"

#include <limits>
#include <utility>
#include <vector>

#include "executor/spill/distinct_rows.h"

namespace trivium {
namespace {

// For one row, whose terms an expression has to decode.
constexpr uint64_t kExpressionWork = 8;

// Applies `Step::Keep` to each row of its input.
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
    if constexpr (requires { step_.upcoming; }) {
      step_.upcoming->rows = &out;
      step_.upcoming->begin = begin;
    }
    out.RetainFrom(begin, [this](Id* row) { return step_.Keep(row, seed_); });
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
  RowTest condition;
  Upcoming* upcoming;
  Scope scope;

  bool Keep(const Id* row, const Id* /*seed*/) const {
    scope.interrupt->Charge(kExpressionWork);
    return condition(row);
  }
};

struct ExtendStep {
  std::unique_ptr<CompiledAssignments> assignments;
  Scope scope;

  bool Keep(Id* row, const Id* seed) const {
    scope.interrupt->Charge(kExpressionWork);
    assignments->Apply(row);
    if (!Compatible(row, seed, scope.width)) return false;
    Merge(row, scope.substituted, scope.width);
    return true;
  }
};

struct ProjectStep {
  std::vector<Variable> hidden;
  const Id* substituted;

  bool Keep(Id* row, const Id* /*seed*/) const {
    for (const Variable variable : hidden)
      row[variable] = substituted[variable];
    return true;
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
      out.RetainFrom(begin, [this](const Id* row) { return rows_.Admit(row); });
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
    out.RetainFrom(begin, [this](const Id* row) {
      return Compatible(row, seed_, scope_.width);
    });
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

OperatorPtr MakeFilter(RowTest condition, Upcoming& upcoming, OperatorPtr input,
                       const Scope& scope) {
  return Stream(FilterStep{std::move(condition), &upcoming, scope},
                std::move(input));
}

OperatorPtr MakeExtend(std::unique_ptr<CompiledAssignments> assignments,
                       OperatorPtr input, const Scope& scope) {
  return Stream(ExtendStep{std::move(assignments), scope}, std::move(input));
}

OperatorPtr MakeProject(const Plan::Project& plan, OperatorPtr input,
                        const Scope& scope) {
  const VariableSet projected(plan.variables);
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
