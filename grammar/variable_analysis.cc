#include "grammar/variable_analysis.h"

#include <algorithm>
#include <variant>

namespace trivium {
namespace {

using algebra::Expression;

struct Analyzer {
  VariableAnalysis& analysis;
  PatternVariables result;

  void Bind(const algebra::Node& node) {
    if (const auto* variable = std::get_if<Variable>(&node)) {
      result.certain.Insert(*variable);
      result.possible.Insert(*variable);
      result.narrowing.Insert(*variable);
    }
  }

  void Require(const algebra::PatternPtr& pattern) {
    result.certain |= analysis.Of(pattern).certain;
    Allow(pattern);
  }

  void Allow(const algebra::PatternPtr& pattern) {
    result.possible |= analysis.Of(pattern).possible;
    result.mentioned |= analysis.Of(pattern).mentioned;
    result.endpoints |= analysis.Of(pattern).endpoints;
    result.narrowing |= analysis.Of(pattern).narrowing;
  }

  void KeepOnly(const std::vector<Variable>& variables) {
    const VariableSet kept(variables);
    result.certain = result.certain & kept;
    result.possible = result.possible & kept;
    result.narrowing = result.narrowing & kept;
  }

  void operator()(const algebra::Bgp& bgp) {
    for (const algebra::TriplePattern& triple : bgp.triples) {
      Bind(triple.subject);
      Bind(triple.predicate);
      Bind(triple.object);
    }
    for (const algebra::PathPattern& path : bgp.paths) {
      Bind(path.subject);
      Bind(path.object);
    }
  }

  void operator()(const algebra::Join& join) {
    for (const auto& operand : join.operands) Require(operand);
  }

  void operator()(const algebra::Union& alternatives) {
    result.certain = analysis.Of(alternatives.operands.front()).certain;
    for (const auto& operand : alternatives.operands) {
      result.certain = result.certain & analysis.Of(operand).certain;
      Allow(operand);
    }
  }

  void operator()(const algebra::LeftJoin& join) {
    Require(join.left);
    Allow(join.right);
    result.narrowing = analysis.Of(join.left).narrowing;
    result.mentioned |= analysis.Of(join.conditions);
  }

  void operator()(const algebra::Minus& minus) {
    Require(minus.left);
    result.mentioned |= analysis.Of(minus.right).mentioned;
  }

  void operator()(const algebra::Lateral& lateral) {
    Require(lateral.left);
    Require(lateral.right);
    result.narrowing = analysis.Of(lateral.left).narrowing;
  }

  void operator()(const algebra::Filter& filter) {
    Require(filter.input);
    result.mentioned |= analysis.Of(filter.conditions);
  }

  void operator()(const algebra::Extend& extend) {
    Require(extend.input);
    for (const auto& [variable, expression] : extend.assignments) {
      result.possible.Insert(variable);
      if (IsConstant(expression)) result.certain.Insert(variable);
      result.mentioned |= analysis.Of(expression);
    }
  }

  void operator()(const algebra::Values& values) {
    for (size_t i = 0; i < values.variables.size(); ++i) {
      result.possible.Insert(values.variables[i]);
      if (std::ranges::none_of(
              values.rows, [i](const auto& row) { return row[i].empty(); })) {
        Bind(values.variables[i]);
      }
    }
  }

  void operator()(const algebra::Graph& graph) {
    Require(graph.input);
    Bind(graph.name);
  }

  void operator()(const algebra::Service& service) {
    if (service.silent) {
      Allow(service.input);
    } else {
      Require(service.input);
    }
    result.possible |= VariableSet(service.in_scope);
    result.endpoints = {};  // Those within are the other server's concern.
    if (const auto* variable = std::get_if<Variable>(&service.endpoint)) {
      result.possible.Insert(*variable);
      result.endpoints.Insert(*variable);
    }
  }

  void operator()(const algebra::Included& included) {
    const VariableSet& certain = analysis.Of(included.definition).certain;
    for (size_t i = 0; i < included.columns.size(); ++i) {
      result.possible.Insert(included.variables[i]);
      if (certain.Contains(included.columns[i])) Bind(included.variables[i]);
    }
  }

  void operator()(const algebra::ShortestPaths& block) {
    for (const std::optional<Variable> output : block.outputs) {
      if (output) Bind(*output);
    }
    result.narrowing = {};
    if (const auto length = block.outputs[algebra::ShortestPaths::kLength])
      Bind(*length);
    Bind(block.pattern.subject);
    Bind(block.pattern.object);
  }
  void operator()(const algebra::Group& group) {
    Require(group.input);
    KeepOnly(group.keys);
    for (const algebra::Aggregate& aggregate : group.aggregates) {
      result.possible.Insert(aggregate.result);
      if (aggregate.argument)
        result.mentioned |= analysis.Of(*aggregate.argument);
    }
  }

  void operator()(const algebra::OrderBy& order) {
    Require(order.input);
    for (const algebra::OrderCondition& condition : order.conditions) {
      result.mentioned |= analysis.Of(condition.expression);
    }
  }

  void operator()(const algebra::Project& project) {
    Require(project.input);
    KeepOnly(project.variables);
  }

  void operator()(const algebra::Distinct& distinct) {
    Require(distinct.input);
  }
  void operator()(const algebra::Slice& slice) { Require(slice.input); }
};

// Within so many levels, lest its text nest too deeply.
bool IsTimeless(const Expression& expression, int levels) {
  using algebra::Function;
  if (expression.kind == Expression::Kind::kBuiltIn &&
      (expression.function == Function::kNow ||
       expression.function == Function::kIri)) {
    return false;
  }
  return levels > 0 &&
         std::ranges::all_of(expression.operands, [=](const Expression& each) {
           return IsTimeless(each, levels - 1);
         });
}

}  // namespace

const PatternVariables& VariableAnalysis::Of(
    const algebra::PatternPtr& pattern) {
  if (const auto known = known_.find(pattern); known != known_.end()) {
    return known->second;
  }
  Analyzer analyzer{*this};
  std::visit(analyzer, pattern->node);
  analyzer.result.mentioned |= analyzer.result.possible;
  if (IsTable(*pattern) ||
      std::holds_alternative<algebra::Service>(pattern->node))
    analyzer.result.narrowing = analyzer.result.possible;
  if (!std::holds_alternative<algebra::Service>(pattern->node)) {
    VariableSet open;
    for (const Variable variable : analyzer.result.endpoints.list()) {
      if (!analyzer.result.certain.Contains(variable)) open.Insert(variable);
    }
    analyzer.result.endpoints = std::move(open);
  }
  return known_.emplace(pattern, std::move(analyzer.result)).first->second;
}

VariableSet VariableAnalysis::Of(const Expression& expression) {
  if (expression.kind == Expression::Kind::kVariable) {
    return VariableSet({expression.variable});
  }
  if (expression.kind == Expression::Kind::kExists) {
    return Of(expression.pattern).mentioned;
  }
  return Of(expression.operands);
}

VariableSet VariableAnalysis::Of(std::span<const Expression> expressions) {
  VariableSet variables;
  for (const Expression& expression : expressions) variables |= Of(expression);
  return variables;
}

bool IsPortable(const Expression& expression) {
  // A deeper expression stays on the client, as a server bounds the nesting of
  // a query.
  constexpr int kLevels = 64;
  return !IsVolatile(expression) && !HasExists(expression) &&
         IsTimeless(expression, kLevels);
}

bool IsTable(const algebra::Pattern& pattern) {
  if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node))
    return std::ranges::any_of(extend->assignments, IsVolatile,
                               &algebra::Assignment::expression);
  return std::holds_alternative<algebra::Slice>(pattern.node) ||
         std::holds_alternative<algebra::Group>(pattern.node) ||
         std::holds_alternative<algebra::Included>(pattern.node) ||
         std::holds_alternative<algebra::Values>(pattern.node);
}

}  // namespace trivium
