#include "planner/plan_properties.h"

#include <algorithm>
#include <variant>

namespace trivium {
namespace {

template <typename... Nodes>
bool Is(const Plan& plan) {
  return (std::holds_alternative<Nodes>(plan.node) || ...);
}

// A variable of one pattern is bound after the outputs or not at all, so in
// witness mode it repeats no row.
bool JoinIsUniqueOn(const Plan::Multiway& join, const VariableSet& variables) {
  return std::ranges::all_of(join.variables.list(), [&](Variable variable) {
    if (variables.Contains(variable)) return true;
    const auto has_it = [=](const auto& pattern) {
      return std::ranges::count(pattern->variables(), variable) > 0;
    };
    return join.mode == JoinProblem::Mode::kWitness &&
           !join.outputs.Contains(variable) &&
           std::ranges::count_if(join.patterns, has_it) == 1;
  });
}

}  // namespace

bool IsUniqueOn(const Plan& plan, const VariableSet& variables) {
  if (const auto* join = std::get_if<Plan::Multiway>(&plan.node)) {
    return JoinIsUniqueOn(*join, variables);
  }
  if (const auto* group = std::get_if<Plan::Group>(&plan.node)) {
    return variables.Includes(VariableSet(group->keys));
  }
  if (const auto* project = std::get_if<Plan::Project>(&plan.node)) {
    return IsUniqueOn(plan.inputs[0],
                      variables & VariableSet(project->variables));
  }
  return Is<Plan::Filter, Plan::Extend, Plan::Minus, Plan::OrderBy>(plan) &&
         IsUniqueOn(plan.inputs[0], variables);
}

std::vector<Anchor> RequiredNodes(const Plan& plan) {
  std::vector<Anchor> anchors;
  if (const auto* join = std::get_if<Plan::Multiway>(&plan.node)) {
    for (const auto& pattern : join->patterns) {
      for (const Anchor& anchor : pattern->Anchors()) anchors.push_back(anchor);
    }
  } else if (Is<Plan::Filter, Plan::Extend, Plan::Minus, Plan::SeededJoin>(
                 plan)) {
    anchors = RequiredNodes(plan.inputs[0]);
  }
  return anchors;
}

}  // namespace trivium
