// The part of PatternPlanner that makes one Generic Join of a basic graph
// pattern and its filters.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "planner/comparisons.h"
#include "planner/filter_rewrite.h"
#include "planner/occurrences.h"
#include "planner/pattern_kinds.h"
#include "planner/pattern_planner.h"
#include "search/places/place_pattern.h"

namespace trivium {
namespace {

// Each takes a level of recursion in the join.
constexpr size_t kMaxJoinVariables = 2000;
// And each of these a level in planning.
constexpr size_t kMaxUnifications = 200;

}  // namespace

void PatternPlanner::FindCompared(std::span<const algebra::Expression> tests,
                                  const VariableSet& outer,
                                  Plan::Multiway& join) {
  VariableSet variables;
  for (const algebra::Expression& test : tests) {
    const VariableSet read = analysis_.Of(test);
    if (read.list().size() > 1) variables |= read & join.variables;
  }
  for (const Plan::Multiway::Compared& each : join.compared)
    variables = variables - VariableSet({each.trie.variable});
  for (const Variable variable : variables.list()) {
    const VariableSet own({variable});
    const auto trie = FindTrie(join.patterns, variable);
    const VariableSet known = join.variables | substitutable_ | outer;
    auto comparison =
        trie ? FindComparison(tests, {known - own, own, own}) : std::nullopt;
    if (!comparison) continue;
    VariableSet read = own;
    for (const Plan::Comparison::Bound& bound : comparison->bounds) {
      for (const auto& term : bound.terms)
        read |= analysis_.Of(term.expression);
    }
    join.carried |= (read & outer) - join.variables;
    join.compared.push_back(
        {*trie, *std::move(comparison), read & join.variables});
    if (trie->pattern->predicate() != kNoId && trie->far_end().is_variable())
      join.compared.back().far_tries =
          TriesOf(join.patterns, trie->far_end().variable);
  }
}

Plan PatternPlanner::PlanMultiway(const PatternPtr& pattern, Demand& demand) {
  const auto& bgp = std::get<algebra::Bgp>(pattern->node);
  if (data_is_remote()) return PlanRemoteJoin(bgp, demand);
  const VariableSet& variables = analysis_.Of(pattern).possible;
  CheckLimit(variables.list().size(), kMaxJoinVariables,
             "variables and path steps in one group");

  Plan::Multiway join{.patterns = PatternsOf(bgp, catalog_)};
  std::optional<algebra::Values> seeds;
  VariableSet tested;
  for (Expression& test : TakeFilters(demand.filters, pattern, {})) {
    if (test.pattern && AddImpliedBy(*test.pattern, variables, join.patterns))
      continue;
    PlanExists(test, variables, demand);
    if (auto places = PlacePatternOf(test, bgp, catalog_))
      join.patterns.push_back(std::move(places));
    auto listed = ListedIris(test);
    if (!seeds && listed && variables.Contains(listed->variables[0]))
      seeds = std::move(listed);
    const VariableSet read = analysis_.Of(test);
    tested |= read;
    join.tests.push_back({std::move(test), read & variables, read - variables});
  }

  const Demand rest = Derive(demand);
  if (!rest.duplicates_matter)
    DropIdleVariables(join.patterns, rest.needed | tested | substitutable_);
  for (const auto& each : join.patterns)
    join.variables |= VariableSet(each->variables());
  std::vector<algebra::Expression> relating;
  for (const Plan::Multiway::Test& test : join.tests) {
    if (test.variables.list().size() + test.others.list().size() > 1)
      relating.push_back(test.expression);
  }
  FindCompared(relating, {}, join);
  if (rest.weight || !rest.duplicates_matter) {
    join.mode = rest.weight ? JoinProblem::Mode::kWeighted
                            : JoinProblem::Mode::kWitness;
    join.weight = rest.weight.value_or(0);
    join.outputs = rest.needed & join.variables;
  }
  if (!seeds) return MakePlan(std::move(join));

  Plan::SeededJoin node;
  if (rest.weight)
    node.weights = {*rest.weight, join.weight = next_variable_++};
  return MakePlan(std::move(node), PlanNode(*seeds, demand),
                  MakePlan(std::move(join)));
}

bool PatternPlanner::AddImpliedBy(const algebra::Pattern& exists,
                                  const VariableSet& variables,
                                  JoinPatterns& patterns) {
  const auto* filter = std::get_if<algebra::Filter>(&exists.node);
  const auto* bgp =
      std::get_if<algebra::Bgp>(filter ? &filter->input->node : &exists.node);
  if (bgp == nullptr) return false;
  Conjunction inner;
  RewritePaths(*bgp, /*duplicates_matter=*/false, catalog_, next_variable_,
               inner);
  return AddImpliedPatterns(PatternsOf(std::move(inner.bgp), catalog_),
                            variables, substitutable_, patterns) &&
         inner.others.empty() && filter == nullptr;
}

// With one variable in the place of both, the join no longer lists the pairs
// that the filter would reject.
algebra::PatternPtr PatternPlanner::Unify(const PatternPtr& pattern,
                                          Demand& demand) {
  algebra::Bgp bgp = std::get<algebra::Bgp>(pattern->node);
  VariableSet fixed = substitutable_;
  for (const Expression& filter : demand.filters) {
    if (HasExists(filter) || IsVolatile(filter)) fixed |= analysis_.Of(filter);
  }
  const auto test =
      std::ranges::find_if(demand.filters, [&](const Expression& each) {
        return EquatesTerms(each, bgp, analysis_.Of(pattern).possible) &&
               (analysis_.Of(each) & fixed).empty();
      });
  if (test == demand.filters.end() || ++unifications_ > kMaxUnifications)
    return nullptr;

  Variable kept = test->operands[0].variable;
  Variable dropped = test->operands[1].variable;
  if (demand.seeded.Contains(dropped)) std::swap(kept, dropped);
  demand.filters.erase(test);
  for (Expression& filter : demand.filters) Rename(filter, dropped, kept);
  Rename(bgp, dropped, kept);
  PatternPtr unified = algebra::MakePattern(std::move(bgp));
  if (!demand.needed.Contains(dropped)) return unified;
  return algebra::MakePattern(algebra::Extend{
      std::move(unified), {{dropped, VariableExpression(kept)}}});
}

}  // namespace trivium
