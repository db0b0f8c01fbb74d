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
    const auto in_triple = [=](const Plan::Multiway::Triple& triple) {
      return triple.subject.Is(variable) || triple.predicate.Is(variable) ||
             triple.object.Is(variable);
    };
    const auto in_path = [=](const Plan::Multiway::Path& path) {
      return path.subject.Is(variable) || path.object.Is(variable);
    };
    return join.mode == JoinProblem::Mode::kWitness &&
           !join.outputs.Contains(variable) &&
           std::ranges::count_if(join.triples, in_triple) +
                   std::ranges::count_if(join.paths, in_path) ==
               1;
  });
}

// The direction in which every match takes its first step, if there is one.
std::optional<Direction> FirstDirection(const Automaton& automaton) {
  if (automaton.nullable()) return std::nullopt;
  std::vector<State> states = automaton.implied(automaton.start());
  states.push_back(automaton.start());
  std::optional<Direction> direction;
  for (const State state : states) {
    for (const Automaton::Transition& step : automaton.transitions(state)) {
      if (direction == Reverse(step.label.direction)) return std::nullopt;
      direction = step.label.direction;
    }
  }
  return direction;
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

std::vector<Plan::Graph::Anchor> RequiredNodes(const Plan& plan) {
  std::vector<Plan::Graph::Anchor> anchors;
  if (const auto* join = std::get_if<Plan::Multiway>(&plan.node)) {
    for (const Plan::Multiway::Triple& triple : join->triples) {
      anchors.push_back({triple.subject, Direction::kForward});
      anchors.push_back({triple.object, Direction::kBackward});
    }
    for (const auto& [subject, rpq, object] : join->paths) {
      for (const Direction away : {Direction::kForward, Direction::kBackward}) {
        if (const auto first = FirstDirection(rpq->automaton(away))) {
          anchors.push_back(
              {away == Direction::kForward ? subject : object, *first});
        }
      }
    }
  } else if (Is<Plan::Filter, Plan::Extend, Plan::Minus, Plan::SeededJoin>(
                 plan)) {
    anchors = RequiredNodes(plan.inputs[0]);
  }
  return anchors;
}

}  // namespace trivium
