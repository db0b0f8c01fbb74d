#include "planner/pattern_planner.h"

#include <algorithm>
#include <variant>

#include "grammar/algebra_walk.h"
#include "planner/comparisons.h"
#include "planner/end_negation.h"
#include "planner/filter_rewrite.h"
#include "planner/plan_properties.h"

namespace trivium {
namespace {

using algebra::Expression;

// `filtered` are the variables of filters that the plan took in.
Plan Hash(Plan plan, PatternVariables variables, const VariableSet& filtered,
          const VariableSet& needed) {
  if (std::holds_alternative<Plan::Hashed>(plan.node)) return plan;
  variables.mentioned |= filtered;
  // A join may leave the other variables unbound.
  variables.certain = variables.certain & needed;
  const bool is_fixed = std::holds_alternative<Plan::Values>(plan.node) ||
                        std::holds_alternative<Plan::Included>(plan.node);
  return MakePlan(
      Plan::Hashed{.variables = std::move(variables), .is_fixed = is_fixed},
      std::move(plan));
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
  plan.named = std::move(named_);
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
  if (!demand.seeded.empty() && IsTable(*pattern)) {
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
  if (!IsHashed(pattern, demand.seeded))
    return PlanPattern(pattern, std::move(demand));
  const VariableSet filtered = analysis_.Of(demand.filters);
  const VariableSet needed = demand.needed;
  demand.weight.reset();
  // A SERVICE may learn its endpoint only from a seed.
  demand.seeded = demand.seeded & analysis_.Of(pattern).endpoints;
  return Hash(PlanPattern(pattern, std::move(demand)), analysis_.Of(pattern),
              filtered, needed);
}

Plan PatternPlanner::PlanSeededJoin(Plan::SeededJoin node, Plan plan,
                                    const VariableSet& left,
                                    const PatternPtr& right, Demand demand) {
  node.read = analysis_.Of(node.conditions);
  const bool is_hashed = IsHashed(right, demand.seeded);
  if (demand.weight && !is_hashed) {
    node.weights = {*demand.weight, next_variable_++};
    demand.weight = node.weights->right;
  }
  for (const Expression& condition : node.conditions)
    PlanExists(condition, left | analysis_.Of(right).possible, demand);
  Plan repeated = PlanRepeated(right, std::move(demand));
  if (is_hashed)
    std::get<Plan::Hashed>(repeated.node).comparison =
        FindComparison(node.conditions, SidesOf(left, analysis_.Of(right)));
  if (auto* join = std::get_if<Plan::Multiway>(&repeated.node))
    FindCompared(node.conditions, left, *join);
  return MakePlan(std::move(node), std::move(plan), std::move(repeated));
}

Demand PatternPlanner::Derive(const Demand& demand,
                              const VariableSet& also_needed) {
  const bool is_volatile = std::ranges::any_of(demand.filters, IsVolatile);
  return {.needed = demand.needed | also_needed | analysis_.Of(demand.filters),
          .duplicates_matter = demand.duplicates_matter || is_volatile,
          .weight = is_volatile ? std::nullopt : demand.weight,
          .seeded = demand.seeded,
          .in_named_graph = demand.in_named_graph};
}

std::vector<Expression> PatternPlanner::TakeFilters(
    std::vector<Expression>& filters, const VariableSet& certain,
    const VariableSet& others) {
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
  if (!pattern) return;
  // A filter may have been copied into several branches.
  VariableSet& given = given_[pattern.get()];
  const VariableSet mentioned =
      (bound | substitutable_) & analysis_.Of(pattern).mentioned;
  if (exists_.contains(pattern.get()) && given.Includes(mentioned)) return;
  given |= mentioned;
  // A table would be filled anew for each row whose variables its filters read.
  const bool reads_row = !(given - analysis_.Of(pattern).possible).empty();
  Demand inner = {.duplicates_matter = false,
                  .seeded = given | demand.seeded,
                  .in_named_graph = demand.in_named_graph};
  const VariableSet outer = std::exchange(substitutable_, given);
  exists_.insert_or_assign(pattern.get(),
                           reads_row ? PlanPattern(pattern, std::move(inner))
                                     : PlanRepeated(pattern, std::move(inner)));
  substitutable_ = outer;
}

Position PatternPlanner::PositionOf(const algebra::Node& node) {
  return trivium::PositionOf(
      node, [this](const Term& term) { return catalog_.IdOf(term); });
}

Plan PatternPlanner::PlanNode(const algebra::Union& alternatives,
                              Demand& demand) {
  // A branch that the seeds do not narrow must not run for each of them.
  const bool is_repeated =
      std::ranges::any_of(alternatives.operands, [&](const PatternPtr& each) {
        return !(analysis_.Of(each).narrowing & demand.seeded).empty();
      });
  Plan plan{Plan::Union{}};
  for (const PatternPtr& operand : alternatives.operands) {
    plan.inputs.push_back(is_repeated ? PlanRepeated(operand, demand)
                                      : PlanPattern(operand, demand));
  }
  demand.filters.clear();
  return plan;
}

Plan PatternPlanner::PlanNode(const algebra::LeftJoin& join, Demand& demand) {
  if (const auto filter =
          data_is_remote()
              ? std::nullopt
              : AsNotExists(join, demand.filters, substitutable_, analysis_))
    return PlanNode(*filter, demand);
  const VariableSet& left = analysis_.Of(join.left).possible;
  const VariableSet& right = analysis_.Of(join.right).possible;
  std::vector<Expression> early = TakeFilters(demand.filters, join.left, right);

  Plan::SeededJoin node{.optional = true};
  for (const Expression& each : join.conditions)
    AddConjuncts(each, node.conditions);
  std::vector<Expression> inner =
      TakeFilters(node.conditions, join.right, left);

  Demand first = Derive(demand, (left & right) | analysis_.Of(node.conditions));
  if (std::ranges::any_of(node.conditions, IsVolatile)) {
    first.duplicates_matter = true;
    first.weight.reset();
  }
  Demand second = first;
  first.filters = std::move(early);
  second.filters = std::move(inner);
  second.seeded = left;
  Plan plan = PlanPattern(join.left, std::move(first));
  // Each row stays, and nothing reads what it would gain.
  if (!second.duplicates_matter &&
      std::holds_alternative<algebra::Bgp>(join.right->node) &&
      analysis_.Of(join.left).certain.Includes(right & Derive(demand).needed))
    return plan;
  return PlanSeededJoin(std::move(node), std::move(plan), left, join.right,
                        std::move(second));
}

Plan PatternPlanner::PlanNode(const algebra::Minus& minus, Demand& demand) {
  if (const auto filter = data_is_remote()
                              ? std::nullopt
                              : AsNotExists(minus, substitutable_, analysis_))
    return PlanNode(*filter, demand);
  const VariableSet shared =
      analysis_.Of(minus.left).possible & analysis_.Of(minus.right).possible;
  Demand first = Derive(demand, shared);
  first.filters = std::exchange(demand.filters, {});
  Plan plan = PlanPattern(minus.left, std::move(first));
  return MakePlan(
      Plan::Minus{shared, minus.in_lateral}, std::move(plan),
      PlanRepeated(minus.right, {.needed = shared,
                                 .duplicates_matter = false,
                                 .seeded = shared,
                                 .in_named_graph = demand.in_named_graph}));
}

Plan PatternPlanner::PlanNode(const algebra::Lateral& lateral, Demand& demand) {
  const PatternVariables& right = analysis_.Of(lateral.right);
  const VariableSet given =
      analysis_.Of(lateral.left).possible & right.mentioned;
  const auto is_volatile = [](const algebra::Pattern& each) {
    return AnyExpression(each, IsVolatile);
  };
  if (given.empty() && !AnyPattern(*lateral.right, is_volatile))
    return PlanNode(algebra::Join{{lateral.left, lateral.right}}, demand);
  RequireLocalLimits(lateral.right, given);
  std::vector<Expression> early =
      TakeFilters(demand.filters, lateral.left, right.possible);
  Demand second = Derive(demand);
  second.weight.reset();
  Demand first = Derive(second, given);
  // The right side may be volatile.
  first.duplicates_matter = true;
  first.filters = std::move(early);
  Plan left = PlanPattern(lateral.left, std::move(first));
  second.seeded |= given;
  const VariableSet outer =
      std::exchange(substitutable_, substitutable_ | given);
  Plan plan = MakePlan(Plan::Lateral{}, std::move(left),
                       PlanPattern(lateral.right, std::move(second)));
  substitutable_ = outer;
  return plan;
}

Plan PatternPlanner::PlanNode(const algebra::Filter& filter, Demand& demand) {
  Demand inner = demand;
  demand.filters.clear();
  for (const Expression& each : filter.conditions)
    AddConjuncts(each, inner.filters);
  for (Expression& each : inner.filters) InlineGeometries(each, *filter.input);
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
  std::erase_if(demand.filters, [&](const Expression& filter) {
    if (is_volatile || !(assigned & substitutable_).empty()) return false;
    std::optional<Expression> inlined = Inlined(filter, extend.assignments);
    if (!inlined || !(analysis_.Of(*inlined) & assigned).empty()) return false;
    InlineGeometries(*inlined, *extend.input);
    AddConjuncts(*inlined, early);
    return true;
  });
  Demand inner = Derive(demand, read);
  inner.filters = std::move(early);
  inner.duplicates_matter |= is_volatile;
  if (is_volatile) inner.weight.reset();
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

Plan PatternPlanner::PlanNode(const algebra::Included& included,
                              Demand& /*demand*/) {
  const algebra::Pattern* definition = included.definition.get();
  if (std::ranges::none_of(
          named_, [&](const auto& each) { return each.first == definition; })) {
    const VariableSet outer = std::exchange(substitutable_, bound_);
    Plan plan = PlanPattern(included.definition,
                            {.needed = VariableSet(included.columns)});
    named_.emplace_back(definition, std::move(plan));
    substitutable_ = outer;
  }
  return MakePlan(included);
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
  Plan input = PlanPattern(graph.input, std::move(inner));
  if (data_is_remote()) return PlanRemoteGraph(graph.name, std::move(input));
  Plan::Graph node{name, RequiredNodes(input)};
  return MakePlan(std::move(node), std::move(input));
}

}  // namespace trivium
