#include "planner/computed_variables.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace trivium {
namespace {

struct Survey {
  VariableSet compared;  // Those whose ids an operator joins on or tells apart.
  VariableSet computed;
  std::vector<Plan::OrderBy*> sorts;

  void Add(Plan& plan) {
    std::visit(*this, plan.node);
    for (Plan& input : plan.inputs) Add(input);
  }

  // Two places that assign one variable may be joined on it.
  void Assign(Variable variable) {
    (computed.Contains(variable) ? compared : computed).Insert(variable);
  }

  void operator()(const Plan::Multiway& node) { compared |= node.variables; }
  void operator()(const Plan::Values& node) {
    compared |= VariableSet(node.variables);
  }
  void operator()(const Plan::Included& node) {
    compared |= VariableSet(node.columns) | VariableSet(node.variables);
  }
  void operator()(const Plan::Distinct& node) {
    compared |= VariableSet(node.variables);
  }
  void operator()(const Plan::Extend& node) {
    for (const algebra::Assignment& assignment : node.assignments)
      Assign(assignment.variable);
  }
  void operator()(const Plan::Group& node) {
    compared |= VariableSet(node.keys);
    for (const algebra::Aggregate& aggregate : node.aggregates) {
      if (aggregate.distinct) compared |= VariableSet(aggregate.star);
      Assign(aggregate.result);
    }
  }
  void operator()(const Plan::Remote& node) {
    for (const auto& [variable, name] : node.names) compared.Insert(variable);
    if (node.service && node.service->is_variable())
      compared.Insert(node.service->variable);
    computed |= node.outputs;
  }
  void operator()(const Plan::ShortestPaths& node) {
    for (const Position end : {node.subject, node.object}) {
      if (end.is_variable()) compared.Insert(end.variable);
    }
    for (size_t i = 0; i < node.outputs.size(); ++i) {
      const std::optional<Variable> output = node.outputs[i];
      if (!output) continue;
      if (i <= algebra::ShortestPaths::kIndex) {
        Assign(*output);
      } else {
        compared.Insert(*output);
      }
    }
  }
  void operator()(const Plan::Graph& node) {
    if (node.name.is_variable()) compared.Insert(node.name.variable);
  }
  void operator()(Plan::OrderBy& node) { sorts.push_back(&node); }
  void operator()(const auto& /*node*/) {}
};

}  // namespace

void NoteComputedVariables(QueryPlan& plan, VariableSet compared) {
  Survey survey = {std::move(compared)};
  survey.Add(plan.root);
  for (auto& [pattern, exists] : plan.exists) survey.Add(exists);
  for (auto& [pattern, named] : plan.named) survey.Add(named);
  plan.loose = survey.computed - survey.compared;
  for (Plan::OrderBy* sort : survey.sorts) {
    sort->computed = survey.computed;
    if (sort->tie_breakers)
      std::ranges::stable_partition(*sort->tie_breakers, [&](Variable each) {
        return !survey.computed.Contains(each);
      });
  }
}

}  // namespace trivium
