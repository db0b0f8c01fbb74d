#include "planner/plan_properties.h"

#include <algorithm>
#include <utility>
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
    // A filter may make it the join's start.
    const auto is_alone = [=](const Plan::Multiway::Test& test) {
      return test.variables.list() == std::vector{variable};
    };
    const auto is_compared = [=](const Plan::Multiway::Compared& each) {
      return each.variables.Contains(variable);
    };
    const auto has_it = [=](const auto& pattern) {
      return std::ranges::count(pattern->variables(), variable) > 0;
    };
    return join.mode == JoinProblem::Mode::kWitness &&
           !join.outputs.Contains(variable) &&
           std::ranges::none_of(join.tests, is_alone) &&
           std::ranges::none_of(join.compared, is_compared) &&
           std::ranges::count_if(join.patterns, has_it) == 1;
  });
}

struct ExpressionFinder {
  std::vector<const algebra::Expression*> found;

  void operator()(const Plan::Multiway& node) {
    for (const auto& test : node.tests) found.push_back(&test.expression);
  }
  void operator()(const Plan::SeededJoin& node) {
    for (const auto& each : node.conditions) found.push_back(&each);
  }
  void operator()(const Plan::ShortestPaths& node) {
    for (const auto& each : node.conditions) found.push_back(&each);
  }
  void operator()(const Plan::Filter& node) {
    for (const auto& each : node.conditions) found.push_back(&each);
  }
  void operator()(const Plan::Extend& node) {
    for (const auto& each : node.assignments) found.push_back(&each.expression);
  }
  void operator()(const Plan::Group& node) {
    for (const auto& each : node.aggregates) {
      if (each.argument) found.push_back(&*each.argument);
    }
  }
  void operator()(const Plan::OrderBy& node) {
    for (const auto& each : node.conditions) found.push_back(&each.expression);
  }
  void operator()(const auto& /*node*/) {}
};

bool IsCopyable(const Plan& plan, const QueryPlan& query);

bool IsCopyable(const algebra::Expression& expression, const QueryPlan& query) {
  if (expression.pattern)
    return IsCopyable(query.exists.at(expression.pattern.get()), query);
  return std::ranges::all_of(expression.operands, [&](const auto& each) {
    return IsCopyable(each, query);
  });
}

// Each copy would fill a hash table of its own, or call a server. And which
// thread makes a blank node would show in its label.
bool IsCopyable(const Plan& plan, const QueryPlan& query) {
  return !Is<Plan::Hashed, Plan::Included, Plan::Remote, Plan::Graph>(plan) &&
         std::ranges::all_of(ExpressionsOf(plan),
                             [&](const auto* each) {
                               return !IsVolatile(*each) &&
                                      IsCopyable(*each, query);
                             }) &&
         std::ranges::all_of(plan.inputs, [&](const Plan& each) {
           return IsCopyable(each, query);
         });
}

size_t CountOpenPaths(const Plan& plan) {
  size_t count = 0;
  if (const auto* join = std::get_if<Plan::Multiway>(&plan.node)) {
    count = std::ranges::count_if(join->patterns, [](const auto& each) {
      return each->searches() &&
             std::ranges::all_of(each->positions(), &Position::is_variable);
    });
  }
  for (const Plan& input : plan.inputs) count += CountOpenPaths(input);
  return count;
}

}  // namespace

size_t CountOpenPaths(const QueryPlan& query) {
  size_t count = CountOpenPaths(query.root);
  for (const auto& [pattern, plan] : query.exists)
    count += CountOpenPaths(plan);
  for (const auto& [pattern, plan] : query.named) count += CountOpenPaths(plan);
  return count;
}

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

const Plan& StartOf(const Plan& plan) {
  const Plan* start = &plan;
  while (Is<Plan::Filter, Plan::Extend, Plan::Project, Plan::Minus,
            Plan::SeededJoin, Plan::Lateral>(*start))
    start = start->inputs.data();
  return *start;
}

Plan& StartOf(Plan& plan) {
  return const_cast<Plan&>(StartOf(std::as_const(plan)));
}

bool IsPipeline(const Plan& plan, const QueryPlan& query) {
  const Plan* start = &StartOf(plan);
  if (const auto* group = std::get_if<Plan::Group>(&start->node);
      group && group->cluster)
    start = &StartOf(start->inputs[0]);
  return Is<Plan::Multiway>(*start) && IsCopyable(plan, query);
}

std::vector<const algebra::Expression*> ExpressionsOf(const Plan& plan) {
  ExpressionFinder finder;
  std::visit(finder, plan.node);
  return std::move(finder.found);
}

}  // namespace trivium
