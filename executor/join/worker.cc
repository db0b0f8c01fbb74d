#include "executor/join/worker.h"

#include <algorithm>
#include <utility>

#include "expressions/compiler/expression.h"
#include "wcoj/join/product.h"

namespace trivium {

Worker::Worker(const JoinRunner& original, const TermTable& terms,
               ExpressionEnvironment environment,
               std::function<bool()> should_stop)
    : interrupt_(std::move(should_stop)),
      workspace_{interrupt_},
      options_(original.setting().options),
      graph_(original.setting().graph.Clone()),
      substituted_(original.setting().substituted,
                   original.setting().substituted + original.setting().width),
      environment_(std::move(environment)) {
  const Plan::Multiway& plan = original.setting().plan;
  options_.threads = 1;
  if (!plan.tests.empty()) terms_ = terms.Clone();
  environment_.terms = terms_.get();
  environment_.workspace = &workspace_;
  for (const auto& [expression, variables] : plan.tests) {
    const std::shared_ptr test = CompileExpression(expression, environment_);
    conditions_.push_back(
        {variables.list(), [test](const Id* row) { return test->Test(row); }});
  }
  runner_.emplace(
      JoinSetting{{graph_, substituted_.data(), options_, interrupt_},
                  plan,
                  substituted_.size(),
                  conditions_},
      original.policy().Clone(), original.profile(), nullptr, nullptr);
}

std::optional<size_t> Worker::Solve(const Rows& partials, uint64_t most_work,
                                    Rows& out, size_t limit) {
  while (out.size() < limit) {
    if (!open_) {
      runner_->policy().Open(partials[next_]);
      runner_->join().Open(partials[next_], /*verified=*/true);
    }
    const size_t begin = out.size();
    open_ = runner_->Append(out, limit) == limit;
    interrupt_.Charge(kWorkOfRow * (1 + out.size() - begin));
    AddUpWeights(out, begin);
    if (!open_ && (++next_ == partials.size() || work() > most_work))
      return std::exchange(next_, 0);
  }
  return std::nullopt;
}

// Many partial solutions count towards one row.
void Worker::AddUpWeights(Rows& rows, size_t begin) const {
  const Plan::Multiway& plan = runner_->setting().plan;
  if (plan.mode != JoinProblem::Mode::kWeighted || begin == 0 ||
      rows.size() != begin + 1) {
    return;
  }
  Id* before = rows[begin - 1];
  const Id* row = rows[begin];
  const auto agree = [=](Variable each) { return before[each] == row[each]; };
  if (!std::ranges::all_of(plan.outputs.list(), agree)) return;
  before[plan.weight] = AddCounts(before[plan.weight], row[plan.weight]);
  rows.Truncate(begin);
}

}  // namespace trivium
