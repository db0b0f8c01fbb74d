// The part of PatternPlanner that plans grouping and the solution modifiers.

#include <algorithm>
#include <limits>
#include <utility>

#include "planner/distance_rings.h"
#include "planner/optional_count.h"
#include "planner/pattern_planner.h"
#include "planner/plan_properties.h"

namespace trivium {
namespace {

using algebra::Aggregate;

// Where one value of a key has more rows, there are few groups. A hash table
// holds those with ease, and leaves threads free to share a value.
constexpr double kMostRowsOfCluster = 1000;

bool IgnoresDuplicates(const Aggregate& aggregate) {
  return aggregate.distinct || aggregate.kind == Aggregate::Kind::kMin ||
         aggregate.kind == Aggregate::Kind::kMax ||
         aggregate.kind == Aggregate::Kind::kSample;
}

bool IsOfCertainVariable(const Aggregate& aggregate,
                         const VariableSet& certain) {
  return aggregate.argument && IsVariable(*aggregate.argument) &&
         certain.Contains(aggregate.argument->variable);
}

// Whether the join loses nothing by binding the variable first.
bool MayLead(const Plan::Multiway& join, Variable variable,
             const Graph& graph) {
  size_t others = 0;
  for (const auto& pattern : join.patterns) {
    if (pattern->searches() ||
        std::ranges::count(pattern->variables(), variable) == 0 ||
        pattern->Fan(graph, pattern->AwayFrom(variable)) > kMostRowsOfCluster)
      return false;
    others += pattern->variables().size() - 1;
  }
  const VariableSet own({variable});
  return others + 1 == join.variables.list().size() &&
         std::ranges::all_of(join.tests, [&](const auto& test) {
           return own.Includes(test.variables);
         });
}

// If a join's variables are no more than the keys and one that is counted with
// DISTINCT, its solutions are distinct, and the tries can count them.
void CountDistinctSolutions(Plan::Group& group, Plan::Multiway& join,
                            Variable& next_variable) {
  const VariableSet keys(group.keys);
  const auto counts_solutions = [&](const Aggregate& each) {
    return each.kind == Aggregate::Kind::kCount && each.distinct &&
           IsOfCertainVariable(each, join.variables) &&
           (keys | VariableSet({each.argument->variable}))
               .Includes(join.variables);
  };
  if (group.aggregates.empty() ||
      !std::ranges::all_of(group.aggregates, counts_solutions))
    return;
  for (Aggregate& aggregate : group.aggregates)
    aggregate = {.result = aggregate.result};
  join.mode = JoinProblem::Mode::kWeighted;
  group.weight = join.weight = next_variable++;
  join.outputs = keys & join.variables;
}

std::optional<VariableTrie> OpenWindow(Plan& input,
                                       const algebra::Expression& key) {
  Plan* start = &StartOf(input);
  if (std::holds_alternative<Plan::Distinct>(start->node))
    start = &StartOf(start->inputs[0]);
  auto* join = std::get_if<Plan::Multiway>(&start->node);
  if (join == nullptr || !IsVariable(key)) return std::nullopt;
  std::optional<VariableTrie> window = FindTrie(join->patterns, key.variable);
  join->has_window = window.has_value();
  return window;
}

// Whether the order of the rows is an accident of how a join runs.
bool ComesFromJoin(Plan& plan) {
  Plan& start = StartOf(plan);
  const auto* group = std::get_if<Plan::Group>(&start.node);
  if ((group && group->cluster) ||
      std::holds_alternative<Plan::Distinct>(start.node))
    return ComesFromJoin(start.inputs[0]);
  return std::holds_alternative<Plan::Multiway>(start.node) ||
         std::holds_alternative<Plan::Union>(start.node);
}

}  // namespace

Plan PatternPlanner::PlanNode(const algebra::Group& written, Demand& demand) {
  const algebra::Group group = WithOptionalCountsMarked(
      written, substitutable_, next_variable_, analysis_);
  Plan::Group node{group.keys, group.aggregates};
  if (std::optional<Plan> extremes = PlanExtremes(group, demand))
    return MakePlan(std::move(node), *std::move(extremes));

  const PatternVariables& variables = analysis_.Of(group.input);
  Demand inner{.needed = VariableSet(group.keys),
               .duplicates_matter = false,
               .in_named_graph = demand.in_named_graph};
  bool is_volatile = false;
  for (Aggregate& aggregate : node.aggregates) {
    if (aggregate.kind == Aggregate::Kind::kCount && !aggregate.distinct &&
        IsOfCertainVariable(aggregate, variables.certain))
      aggregate.argument.reset();
    inner.duplicates_matter |= !IgnoresDuplicates(aggregate);
    if (aggregate.distinct) inner.needed |= VariableSet(aggregate.star);
    if (!aggregate.argument) continue;
    inner.needed |= analysis_.Of(*aggregate.argument);
    is_volatile |= IsVolatile(*aggregate.argument);
    PlanExists(*aggregate.argument, variables.possible, demand);
  }
  if (inner.duplicates_matter && !is_volatile)
    node.weight = inner.weight = next_variable_++;
  inner.duplicates_matter |= is_volatile;

  Plan input = PlanPattern(group.input, std::move(inner));
  if (auto* join = std::get_if<Plan::Multiway>(&input.node))
    CountDistinctSolutions(node, *join, next_variable_);
  if (auto* join = std::get_if<Plan::Multiway>(&StartOf(input).node)) {
    const auto key = std::ranges::find_if(group.keys, [&](Variable each) {
      return join->variables.Contains(each) &&
             MayLead(*join, each, *GraphFor(demand));
    });
    if (key != group.keys.end()) node.cluster = join->leading = *key;
  }
  return MakePlan(std::move(node), std::move(input));
}

// MIN and MAX of all solutions need only the first row of a sort each, which a
// window finds at the end of a trie.
std::optional<Plan> PatternPlanner::PlanExtremes(const algebra::Group& group,
                                                 const Demand& demand) {
  const auto* filter = std::get_if<algebra::Filter>(&group.input->node);
  const auto* bgp = std::get_if<algebra::Bgp>(filter ? &filter->input->node
                                                     : &group.input->node);
  const auto is_extreme = [&](const Aggregate& each) {
    return (each.kind == Aggregate::Kind::kMin ||
            each.kind == Aggregate::Kind::kMax) &&
           IsOfCertainVariable(each, analysis_.Of(group.input).certain);
  };
  // Each aggregate runs the join anew, which may be worth it only for one
  // pattern.
  if (bgp == nullptr || !bgp->paths.empty() || !group.keys.empty() ||
      group.aggregates.empty() ||
      (group.aggregates.size() > 1 &&
       (bgp->triples.size() > 1 || filter != nullptr)) ||
      !std::ranges::all_of(group.aggregates, is_extreme))
    return std::nullopt;

  Plan firsts{Plan::Union{}};
  for (const Aggregate& aggregate : group.aggregates) {
    Demand inner{.duplicates_matter = false,
                 .limit = 1,
                 .in_named_graph = demand.in_named_graph};
    Plan sort = PlanSort(
        algebra::OrderBy{
            group.input,
            {{*aggregate.argument, aggregate.kind == Aggregate::Kind::kMax}}},
        inner);
    if (!std::get<Plan::OrderBy>(sort.node).window) return std::nullopt;
    firsts.inputs.push_back(MakePlan(Plan::Slice{0, 1}, std::move(sort)));
  }
  return firsts;
}

Plan PatternPlanner::PlanNode(const algebra::OrderBy& order, Demand& demand) {
  const std::vector<algebra::OrderBy> rings =
      demand.limit && !data_is_remote()
          ? DistanceRings(order, *demand.limit, *GraphFor(demand), catalog_)
          : std::vector<algebra::OrderBy>();
  if (rings.empty()) return PlanSort(order, demand);
  // A union gives the rows of its inputs in turn.
  Plan sorts{Plan::Union{}};
  for (const algebra::OrderBy& ring : rings) {
    Demand own = demand;
    sorts.inputs.push_back(PlanSort(ring, own));
  }
  demand.filters.clear();
  return sorts;
}

Plan PatternPlanner::PlanSort(const algebra::OrderBy& order, Demand& demand) {
  const VariableSet& variables = analysis_.Of(order.input).possible;
  Demand inner = Derive(demand);
  inner.weight.reset();
  for (const algebra::OrderCondition& condition : order.conditions) {
    inner.needed |= analysis_.Of(condition.expression);
    PlanExists(condition.expression, variables, demand);
  }
  inner.filters = std::exchange(demand.filters, {});
  const VariableSet told_apart =
      inner.duplicates_matter ? variables : variables & inner.needed;

  Plan input = PlanPattern(order.input, std::move(inner));
  Plan::OrderBy node{order.conditions, demand.limit};
  if (ComesFromJoin(input)) node.tie_breakers = told_apart.list();
  if (demand.limit)
    node.window = OpenWindow(input, order.conditions[0].expression);
  return MakePlan(std::move(node), std::move(input));
}

Plan PatternPlanner::PlanNode(const algebra::Project& project, Demand& demand) {
  // No filter from outside can name a variable that is hidden here.
  Demand inner = Derive(demand);
  inner.filters = std::exchange(demand.filters, {});
  inner.limit = demand.limit;
  Plan::Project node{project.variables, inner.weight};
  return MakePlan(std::move(node),
                  PlanPattern(project.input, std::move(inner)));
}

Plan PatternPlanner::PlanNode(const algebra::Distinct& distinct,
                              Demand& demand) {
  const VariableSet& variables = analysis_.Of(distinct.input).possible;
  // A sort by what is selected comes afterwards, with fewer rows and with the
  // limit.
  const auto* project = std::get_if<algebra::Project>(&distinct.input->node);
  const auto* order =
      project ? std::get_if<algebra::OrderBy>(&project->input->node) : nullptr;
  if (order != nullptr &&
      std::ranges::all_of(
          order->conditions, [&](const algebra::OrderCondition& each) {
            return !IsVolatile(each.expression) &&
                   variables.Includes(analysis_.Of(each.expression));
          })) {
    const PatternPtr selected = algebra::MakePattern(
        algebra::Project{order->input, project->variables});
    return PlanNode(
        algebra::OrderBy{algebra::MakePattern(algebra::Distinct{selected}),
                         order->conditions},
        demand);
  }

  std::vector<Expression> early =
      TakeFilters(demand.filters, distinct.input, {});
  Demand inner = Derive(demand, variables);
  inner.filters = std::move(early);
  inner.duplicates_matter = false;
  inner.weight.reset();
  Plan input = PlanPattern(distinct.input, std::move(inner));
  if (IsUniqueOn(input, variables)) return input;
  return MakePlan(Plan::Distinct{variables.list()}, std::move(input));
}

Plan PatternPlanner::PlanNode(const algebra::Slice& slice, Demand& demand) {
  Demand inner = Derive(demand);
  inner.duplicates_matter = true;
  inner.weight.reset();
  inner.seeded = {};
  if (slice.limit &&
      *slice.limit <= std::numeric_limits<uint64_t>::max() - slice.offset) {
    inner.limit = slice.offset + *slice.limit;
  }
  return MakePlan(Plan::Slice{slice.offset, slice.limit},
                  PlanPattern(slice.input, std::move(inner)));
}

}  // namespace trivium
