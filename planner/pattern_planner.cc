#include "planner/pattern_planner.h"

#include <algorithm>
#include <limits>
#include <variant>

#include "planner/plan_properties.h"

namespace trivium {
namespace {

using algebra::Expression;

// Each conjunct can then move on its own.
void AddConjuncts(const Expression& condition, std::vector<Expression>& out) {
  if (condition.kind != Expression::Kind::kBuiltIn ||
      condition.function != algebra::Function::kAnd) {
    out.push_back(condition);
    return;
  }
  for (const Expression& operand : condition.operands)
    AddConjuncts(operand, out);
}

bool IgnoresDuplicates(const algebra::Aggregate& aggregate) {
  using Kind = algebra::Aggregate::Kind;
  return aggregate.distinct || aggregate.kind == Kind::kMin ||
         aggregate.kind == Kind::kMax || aggregate.kind == Kind::kSample;
}

// Whether seeds would save the pattern no work, or change its values.
bool MustRunOnce(const algebra::Pattern& pattern) {
  if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
    return std::ranges::any_of(extend->assignments, IsVolatile,
                               &algebra::Assignment::expression);
  }
  return std::holds_alternative<algebra::Slice>(pattern.node) ||
         std::holds_alternative<algebra::Group>(pattern.node) ||
         std::holds_alternative<algebra::Values>(pattern.node);
}

// `filtered` are the variables of filters that the plan took in.
Plan Hash(Plan plan, PatternVariables variables, const VariableSet& filtered,
          const VariableSet& needed) {
  if (std::holds_alternative<Plan::Hashed>(plan.node)) return plan;
  variables.mentioned |= filtered;
  // A join may leave the other variables unbound.
  variables.certain = variables.certain & needed;
  return MakePlan(Plan::Hashed{std::move(variables)}, std::move(plan));
}

}  // namespace

QueryPlan PatternPlanner::PlanRoot(Demand demand) {
  QueryPlan plan = {PlanPattern(query_.pattern, std::move(demand))};
  if (query_.form == algebra::Query::Form::kDescribe) {
    const Variable subject = next_variable_++;
    const Variable predicate = next_variable_++;
    const Variable object = next_variable_++;
    const algebra::Bgp all = {.triples = {{subject, predicate, object}}};
    plan.description = {
        PlanPattern(algebra::MakePattern(all),
                    {.needed = VariableSet({subject, predicate, object})}),
        subject, predicate, object};
  }
  plan.exists = std::move(exists_);
  plan.width = std::max<size_t>(next_variable_, 1);
  return plan;
}

Plan PatternPlanner::PlanPattern(const PatternPtr& pattern, Demand demand) {
  // A usual query is planned in microseconds.
  constexpr size_t kUsualSize = 200;
  if (++patterns_ + next_variable_ > kUsualSize) interrupt_.WatchClock();
  const VariableSet filtered = analysis_.Of(demand.filters);
  Plan plan = std::visit(
      [&](const auto& node) { return PlanNode(node, demand); }, pattern->node);
  if (!demand.seeded.empty() && MustRunOnce(*pattern)) {
    plan =
        Hash(std::move(plan), analysis_.Of(pattern), filtered, demand.needed);
  }
  if (demand.filters.empty()) return plan;
  for (const Expression& filter : demand.filters) {
    PlanExists(filter, analysis_.Of(pattern).possible, demand);
  }
  return MakePlan(Plan::Filter{std::move(demand.filters)}, std::move(plan));
}

Plan PatternPlanner::PlanRepeated(const PatternPtr& pattern, Demand demand) {
  const PatternVariables& variables = analysis_.Of(pattern);
  if (!(variables.possible & demand.seeded).empty()) {
    return PlanPattern(pattern, std::move(demand));
  }
  return Hash(PlanPattern(pattern, demand), variables,
              analysis_.Of(demand.filters), demand.needed);
}

Demand PatternPlanner::Derive(const Demand& demand,
                              const VariableSet& also_needed) {
  return {.needed = demand.needed | also_needed | analysis_.Of(demand.filters),
          .duplicates_matter = demand.duplicates_matter ||
                               std::ranges::any_of(demand.filters, IsVolatile),
          .seeded = demand.seeded,
          .in_named_graph = demand.in_named_graph};
}

std::vector<Expression> PatternPlanner::TakeFilters(
    std::vector<Expression>& filters, const PatternPtr& input,
    const VariableSet& others) {
  const VariableSet& certain = analysis_.Of(input).certain;
  std::vector<Expression> taken;
  std::vector<Expression> left;
  for (Expression& filter : filters) {
    const bool movable =
        !IsVolatile(filter) && certain.Includes(analysis_.Of(filter) & others);
    (movable ? taken : left).push_back(std::move(filter));
  }
  filters = std::move(left);
  return taken;
}

void PatternPlanner::PlanExists(const Expression& expression,
                                const VariableSet& bound,
                                const Demand& demand) {
  for (const Expression& operand : expression.operands) {
    PlanExists(operand, bound, demand);
  }
  const PatternPtr& pattern = expression.pattern;
  if (!pattern || exists_.contains(pattern.get())) return;
  Plan plan = PlanRepeated(pattern, {.duplicates_matter = false,
                                     .seeded = bound | demand.seeded,
                                     .in_named_graph = demand.in_named_graph});
  exists_.emplace(pattern.get(), std::move(plan));
}

Position PatternPlanner::PositionOf(const algebra::Node& node) {
  return trivium::PositionOf(
      node, [this](const Term& term) { return catalog_.IdOf(term); });
}

Plan PatternPlanner::PlanNode(const algebra::Union& alternatives,
                              Demand& demand) {
  Plan plan{Plan::Union{}};
  for (const PatternPtr& operand : alternatives.operands) {
    plan.inputs.push_back(PlanPattern(operand, demand));
  }
  demand.filters.clear();
  return plan;
}

Plan PatternPlanner::PlanNode(const algebra::LeftJoin& join, Demand& demand) {
  const VariableSet& left = analysis_.Of(join.left).possible;
  const VariableSet& right = analysis_.Of(join.right).possible;
  std::vector<Expression> early = TakeFilters(demand.filters, join.left, right);

  Plan::SeededJoin node{.optional = true};
  for (const Expression& each : join.conditions)
    AddConjuncts(each, node.conditions);
  std::vector<Expression> inner =
      TakeFilters(node.conditions, join.right, left);
  for (const Expression& condition : node.conditions) {
    PlanExists(condition, left | right, demand);
  }

  Demand first = Derive(demand, (left & right) | analysis_.Of(node.conditions));
  first.duplicates_matter |= std::ranges::any_of(node.conditions, IsVolatile);
  Demand second = first;
  first.filters = std::move(early);
  second.filters = std::move(inner);
  second.seeded = left;
  Plan plan = PlanPattern(join.left, std::move(first));
  return MakePlan(std::move(node), std::move(plan),
                  PlanRepeated(join.right, std::move(second)));
}

Plan PatternPlanner::PlanNode(const algebra::Minus& minus, Demand& demand) {
  const VariableSet shared =
      analysis_.Of(minus.left).possible & analysis_.Of(minus.right).possible;
  Demand first = Derive(demand, shared);
  first.filters = std::exchange(demand.filters, {});
  Plan plan = PlanPattern(minus.left, std::move(first));
  return MakePlan(
      Plan::Minus{shared}, std::move(plan),
      PlanRepeated(minus.right, {.needed = shared,
                                 .duplicates_matter = false,
                                 .seeded = shared,
                                 .in_named_graph = demand.in_named_graph}));
}

Plan PatternPlanner::PlanNode(const algebra::Filter& filter, Demand& demand) {
  Demand inner = demand;
  demand.filters.clear();
  for (const Expression& each : filter.conditions)
    AddConjuncts(each, inner.filters);
  return PlanPattern(filter.input, std::move(inner));
}

Plan PatternPlanner::PlanNode(const algebra::Extend& extend, Demand& demand) {
  VariableSet assigned;
  VariableSet read;
  bool is_volatile = false;
  for (const auto& [variable, expression] : extend.assignments) {
    PlanExists(expression, analysis_.Of(extend.input).possible | assigned,
               demand);
    assigned.Insert(variable);
    read |= analysis_.Of(expression);
    is_volatile |= IsVolatile(expression);
  }
  std::vector<Expression> early =
      TakeFilters(demand.filters, extend.input, assigned);
  Demand inner = Derive(demand, read);
  inner.filters = std::move(early);
  inner.duplicates_matter |= is_volatile;
  if (!is_volatile && demand.filters.empty()) inner.weight = demand.weight;
  return MakePlan(Plan::Extend{extend.assignments},
                  PlanPattern(extend.input, std::move(inner)));
}

Plan PatternPlanner::PlanNode(const algebra::Values& values,
                              Demand& /*demand*/) {
  Plan::Values node{.variables = values.variables};
  for (const std::vector<Term>& terms : values.rows) {
    std::vector<Id>& row = node.rows.emplace_back();
    for (const Term& term : terms) {
      row.push_back(term.empty() ? kNoId : catalog_.IdOf(term));
    }
  }
  return MakePlan(std::move(node));
}

Plan PatternPlanner::PlanNode(const algebra::Graph& graph, Demand& demand) {
  const Position name = PositionOf(graph.name);
  VariableSet named;
  if (name.is_variable()) named.Insert(name.variable);
  // EXISTS would see another graph inside.
  std::vector<Expression> early;
  if (std::ranges::none_of(demand.filters, HasExists)) {
    early = TakeFilters(demand.filters, graph.input, named);
  }
  Demand inner = Derive(demand, named);
  inner.filters = std::move(early);
  inner.in_named_graph = true;
  if (demand.filters.empty()) inner.weight = demand.weight;
  Plan input = PlanPattern(graph.input, std::move(inner));
  if (data_is_remote()) return PlanRemoteGraph(graph.name, std::move(input));
  Plan::Graph node{name, RequiredNodes(input)};
  return MakePlan(std::move(node), std::move(input));
}

Plan PatternPlanner::PlanNode(const algebra::Group& group, Demand& demand) {
  Demand inner{.needed = VariableSet(group.keys),
               .duplicates_matter = false,
               .in_named_graph = demand.in_named_graph};
  bool is_volatile = false;
  for (const algebra::Aggregate& aggregate : group.aggregates) {
    inner.duplicates_matter |= !IgnoresDuplicates(aggregate);
    if (aggregate.distinct) inner.needed |= VariableSet(aggregate.star);
    if (!aggregate.argument) continue;
    inner.needed |= analysis_.Of(*aggregate.argument);
    is_volatile |= IsVolatile(*aggregate.argument);
    PlanExists(*aggregate.argument, analysis_.Of(group.input).possible, demand);
  }
  if (inner.duplicates_matter && !is_volatile) inner.weight = next_variable_++;
  inner.duplicates_matter |= is_volatile;
  Plan::Group node{group.keys, group.aggregates, inner.weight};
  return MakePlan(std::move(node), PlanPattern(group.input, std::move(inner)));
}

Plan PatternPlanner::PlanNode(const algebra::OrderBy& order, Demand& demand) {
  Demand inner = Derive(demand);
  for (const algebra::OrderCondition& condition : order.conditions) {
    inner.needed |= analysis_.Of(condition.expression);
    PlanExists(condition.expression, analysis_.Of(order.input).possible,
               demand);
  }
  inner.filters = std::exchange(demand.filters, {});
  return MakePlan(Plan::OrderBy{order.conditions, demand.limit},
                  PlanPattern(order.input, std::move(inner)));
}

Plan PatternPlanner::PlanNode(const algebra::Project& project, Demand& demand) {
  // No filter from outside can name a variable that is hidden here.
  Demand inner = Derive(demand);
  inner.filters = std::exchange(demand.filters, {});
  inner.limit = demand.limit;
  return MakePlan(Plan::Project{project.variables},
                  PlanPattern(project.input, std::move(inner)));
}

Plan PatternPlanner::PlanNode(const algebra::Distinct& distinct,
                              Demand& demand) {
  const VariableSet& variables = analysis_.Of(distinct.input).possible;
  std::vector<Expression> early =
      TakeFilters(demand.filters, distinct.input, {});
  Demand inner = Derive(demand, variables);
  inner.filters = std::move(early);
  inner.duplicates_matter = false;
  Plan input = PlanPattern(distinct.input, std::move(inner));
  if (IsUniqueOn(input, variables)) return input;
  return MakePlan(Plan::Distinct{variables.list()}, std::move(input));
}

Plan PatternPlanner::PlanNode(const algebra::Slice& slice, Demand& demand) {
  Demand inner = Derive(demand);
  inner.duplicates_matter = true;
  inner.seeded = {};
  if (slice.limit &&
      *slice.limit <= std::numeric_limits<uint64_t>::max() - slice.offset) {
    inner.limit = slice.offset + *slice.limit;
  }
  return MakePlan(Plan::Slice{slice.offset, slice.limit},
                  PlanPattern(slice.input, std::move(inner)));
}

}  // namespace trivium
