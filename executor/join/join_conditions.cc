#include "executor/join/join_conditions.h"

#include <algorithm>

namespace trivium {
namespace {

Condition InWindow(const Window& window) {
  const auto select = [&window](const Columns& rows, uint32_t* kept) {
    const Columns::Column ids = rows[window.variable];
    size_t count = 0;
    for (uint32_t row = 0; row < rows.size(); ++row) {
      kept[count] = row;
      for (const IdRange range : window.ranges.possible)
        count += range.Contains(ids[row]) ? 1 : 0;
    }
    return count;
  };
  return {{window.variable},
          [&window](const Id* row) {
            return Contains(window.ranges.possible, row[window.variable]);
          },
          select,
          &window.ranges};
}

// It passes all rows, as the tests themselves are still made.
Condition Narrowing(const Plan::Multiway::Compared& compared,
                    ValueIndex& index) {
  return {
      .variables = compared.variables.list(),
      .test = [](const Id* /*row*/) { return true; },
      .select = [](const Columns& rows, uint32_t* kept) -> size_t {
        return std::ranges::copy(AllOf(rows.size()), kept).out - kept;
      },
      .narrowed = compared.trie.variable,
      .narrow = [&index](const Id* row,
                         uint64_t values) { return index.Find(row, values); }};
}

}  // namespace

JoinConditions::JoinConditions(const Plan::Multiway& plan,
                               ExpressionEnvironment& environment,
                               const Scope& scope)
    : environment_(environment) {
  if (plan.has_window) conditions_.push_back(InWindow(*scope.window));
  for (const Plan::Multiway::Test& test : plan.tests)
    Add(test.expression, test.variables);
  for (const Plan::Multiway::Compared& each : plan.compared)
    conditions_.push_back(
        Narrowing(each, *indexes_.emplace_back(std::make_unique<ValueIndex>(
                            each, environment, scope))));
  // Those that ranges decide for all ordered ids cost next to nothing.
  const Id ordered = environment.terms->dictionary().columns().ordered_size();
  std::ranges::stable_partition(conditions_, [ordered](const Condition& each) {
    return each.ranges != nullptr &&
           (each.ranges->doubtful.empty() ||
            each.ranges->doubtful[0].begin >= ordered);
  });
}

void JoinConditions::Add(const algebra::Expression& test,
                         const VariableSet& variables) {
  CompiledExpression* compiled =
      tests_
          .emplace_back(
              std::make_unique<CompiledExpression>(test, environment_))
          .get();
  const bool has_ranges = compiled->sole_variable() && !variables.empty();
  conditions_.push_back(
      {variables.list(),
       [compiled](const Id* row) { return compiled->Test(row); },
       [compiled](const Columns& rows, uint32_t* kept) {
         return compiled->Select(rows, kept);
       },
       has_ranges ? &compiled->ranges() : nullptr});
}

void JoinConditions::Borrow(const JoinConditions& original) {
  for (size_t i = 0; i < indexes_.size(); ++i)
    indexes_[i]->Borrow(*original.indexes_[i]);
}

}  // namespace trivium
