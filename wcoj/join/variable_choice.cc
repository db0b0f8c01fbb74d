#include "wcoj/join/variable_choice.h"

#include <algorithm>
#include <utility>

namespace trivium {
namespace {

void AddMembers(const JoinProblem& problem,
                const std::vector<Variable>& unbound,
                const std::vector<Variable>& joining, Intersection& values) {
  const Variable variable = values.variable();
  for (size_t i = 0; i < problem.participants.size(); ++i) {
    const std::vector<Variable>& own = problem.participants[i]->variables();
    const size_t slot = std::ranges::find(own, variable) - own.begin();
    if (slot == own.size()) continue;
    const bool links = std::ranges::any_of(own, [&](Variable other) {
      return other != variable && std::ranges::binary_search(joining, other);
    });
    values.Add({problem.participants[i].get(), slot, i, links});
  }
  const auto is_unbound = [&](Variable each) {
    return std::ranges::binary_search(unbound, each);
  };
  for (const Condition& condition : problem.conditions) {
    if (std::ranges::count(condition.variables, variable) > 0 &&
        std::ranges::count_if(condition.variables, is_unbound) == 1) {
      values.Add(condition);
    }
  }
}

}  // namespace

VariableChoice::VariableChoice(const JoinProblem& problem,
                               const std::vector<Variable>& unbound, Id* row,
                               OrderPolicy& policy, Interrupt& interrupt,
                               JoinProfile* profile)
    : policy_(policy), interrupt_(interrupt) {
  std::vector<uint32_t> patterns(problem.width);
  for (const auto& participant : problem.participants) {
    for (const Variable variable : participant->variables())
      ++patterns[variable];
  }
  for (const Condition& condition : problem.conditions) {
    if (!condition.narrow) continue;
    for (const Variable variable : condition.variables) ++patterns[variable];
  }
  std::vector<Variable> joining;
  std::vector<Variable> outputs;
  for (const Variable variable : unbound) {
    if (patterns[variable] > 1) joining.push_back(variable);
    if (problem.IsOutput(variable)) outputs.push_back(variable);
  }
  // A variable in one pattern narrows no other, so binding it early would only
  // repeat the rest of the join for each of its values. Among such variables,
  // outputs go first, and the others are then merely counted.
  std::vector<Variable> usual =
      !joining.empty() ? joining : (!outputs.empty() ? outputs : unbound);
  const bool is_led =
      problem.leading && std::ranges::binary_search(unbound, *problem.leading);
  if (is_led) usual = {*problem.leading};
  const auto add = [&](Variable variable) {
    interrupt.Charge(problem.participants.size());
    AddMembers(problem, unbound, joining,
               candidates_.emplace_back(
                   variable, policy.guide(), row, problem.width, interrupt,
                   profile ? &profile->Of(variable, unbound) : nullptr));
  };
  std::ranges::for_each(usual, add);
  usual_ = usual.size();
  // Ties then go by the order of the participants, not of the variables'
  // numbers.
  std::ranges::stable_sort(candidates_, {}, [](const Intersection& each) {
    return std::pair(each.members().front().index, each.members().front().slot);
  });

  // But one that a filter narrows may be the best start.
  if (is_led || unbound.size() == 1) return;
  for (const Condition& condition : problem.conditions) {
    if (condition.variables.empty()) continue;
    const Variable variable = condition.variables[0];
    const bool has_ranges = condition.ranges != nullptr &&
                            std::ranges::binary_search(unbound, variable);
    const bool is_on_end = condition.variables.size() == 1 &&
                           FilteredEnd::IsOpenEnd(problem, variable, unbound);
    if (!has_ranges && !is_on_end) continue;
    if (std::ranges::count(candidates_, variable, &Intersection::variable) == 0)
      add(variable);
    if (has_ranges && !filtered_) filtered_.emplace(problem, row);
    if (is_on_end && !ends_) ends_.emplace(problem, row);
  }
}

}  // namespace trivium
