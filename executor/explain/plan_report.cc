#include "executor/explain/plan_report.h"

#include <array>
#include <span>
#include <utility>

#include "executor/explain/join_report.h"
#include "fmt/format.h"
#include "paths/shortest/shortest_path_query.h"
#include "planner/plan_properties.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

using algebra::Expression;

// In the order of Plan's alternatives.
constexpr std::array kOperatorNames = {
    "multiway join", "seeded join",    "minus", "lateral", "hash table",
    "union",         "filter",         "bind",  "values",  "include",
    "remote",        "shortest paths", "graph", "group",   "order by",
    "project",       "distinct",       "slice"};
static_assert(kOperatorNames.size() ==
              std::variant_size_v<decltype(Plan::node)>);

// Adds what is particular to a node.
struct Details {
  const ReportSubject& subject;
  const OperatorProfile& profile;
  bool in_named_graph;
  Report& report;

  void AddVariables(std::span<const Variable> variables) const {
    Report::Texts names;
    for (const Variable each : variables) {
      names.push_back(subject.TextOf({.variable = each}));
    }
    if (!names.empty())
      report.Add("variables", fmt::to_string(fmt::join(names, " ")));
  }

  void operator()(const Plan::Multiway& node) const {
    ReportJoin(subject, node, profile, in_named_graph, report);
  }
  void operator()(const Plan::Extend& node) const {
    std::vector<Variable> variables;
    variables.reserve(node.assignments.size());
    for (const algebra::Assignment& each : node.assignments)
      variables.push_back(each.variable);
    AddVariables(variables);
  }
  void operator()(const Plan::Group& node) const {
    AddVariables(node.keys);
    if (node.cluster)
      report.Add("cluster", subject.TextOf({.variable = *node.cluster}));
  }
  void operator()(const Plan::OrderBy& node) const {
    if (node.limit) report.Add("limit", *node.limit);
    if (node.window)
      report.Add("window", subject.TextOf({.variable = node.window->variable}));
  }
  void operator()(const Plan::Graph& node) const {
    report.Add("name", subject.TextOf(node.name));
  }
  void operator()(const Plan::Remote& node) const {
    if (node.service) report.Add("name", subject.TextOf(*node.service));
    AddVariables(node.outputs.list());
  }
  void operator()(const Plan::ShortestPaths& node) const {
    const std::string path = node.query->pairs().expression().Text(
        [this](Id id) { return subject.TextOf({id}); });
    report
        .Add("pattern", fmt::format("{} {} {}", subject.TextOf(node.subject),
                                    path, subject.TextOf(node.object)))
        .Add("each_pair", node.all ? "all" : "one");
    std::vector<Variable> outputs;
    for (const std::optional<Variable> output : node.outputs) {
      if (output) outputs.push_back(*output);
    }
    AddVariables(outputs);
  }
  void operator()(const Plan::Slice& node) const {
    if (node.offset > 0) report.Add("offset", node.offset);
    if (node.limit) report.Add("limit", *node.limit);
  }
  void operator()(const Plan::Minus& node) const {
    AddVariables(node.shared.list());
  }
  void operator()(const Plan::Hashed& node) const {
    if (node.comparison)
      report.Add("index", node.comparison->IsEquality() ? "equality" : "range");
  }
  void operator()(const auto& node) const {
    if constexpr (requires { node.variables; }) AddVariables(node.variables);
  }
};

Report ReportNode(const ReportSubject& subject, const Plan& plan,
                  bool in_named_graph) {
  static const auto& never_built = *new OperatorProfile;
  const auto found = subject.profile.find(&plan);
  const OperatorProfile& profile =
      found == subject.profile.end() ? never_built : found->second;
  const auto* join = std::get_if<Plan::SeededJoin>(&plan.node);
  Report report;
  report.Add("operator", join && join->optional
                             ? "optional"
                             : kOperatorNames[plan.node.index()]);
  if (subject.complete) {
    report.Add("runs", profile.runs.load())
        .Add("rows", profile.rows.load())
        .Add("ms",
             std::chrono::duration<double, std::milli>(profile.time).count());
  }
  std::visit(Details{subject, profile, in_named_graph, report}, plan.node);
  std::vector<const Expression*> expressions = ExpressionsOf(plan);

  std::vector<Report> exists;
  for (size_t i = 0; i < expressions.size(); ++i) {
    const Expression& expression = *expressions[i];
    for (const Expression& each : expression.operands)
      expressions.push_back(&each);
    if (expression.pattern) {
      exists.push_back(
          ReportNode(subject, subject.plan.exists.at(expression.pattern.get()),
                     in_named_graph));
    }
  }
  std::vector<Report> inputs;
  inputs.reserve(plan.inputs.size());
  for (const Plan& input : plan.inputs) {
    inputs.push_back(ReportNode(
        subject, input,
        in_named_graph || std::holds_alternative<Plan::Graph>(plan.node)));
  }
  report.Add("exists", std::move(exists)).Add("inputs", std::move(inputs));
  return report;
}

}  // namespace

std::string ReportSubject::TextOf(Position position) const {
  if (IsPart(position.constant))
    return fmt::format("<{}>",
                       algebra::kPartIris[position.constant - kFirstPart]);
  if (!position.is_variable()) {
    std::string scratch;
    return TurtleText(terms.Decode(position.constant, scratch));
  }
  const Variable variable = position.variable;
  if (variable < variable_names.size() && !variable_names[variable].empty()) {
    return "?" + variable_names[variable];
  }
  return fmt::format("_:{}", variable);
}

Report ReportPlan(const ReportSubject& subject) {
  std::vector<Report> named;
  named.reserve(subject.plan.named.size());
  for (const auto& [definition, plan] : subject.plan.named)
    named.push_back(ReportNode(subject, plan, false));
  return ReportNode(subject, subject.plan.root, false)
      .Add("subqueries", std::move(named));
}

}  // namespace trivium
