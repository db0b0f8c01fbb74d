#include "planner/optional_count.h"

#include <utility>

namespace trivium {
namespace {

using algebra::PatternPtr;

bool Searches(const algebra::Pattern& pattern) {
  const auto* bgp = std::get_if<algebra::Bgp>(&pattern.node);
  return bgp != nullptr
             ? !bgp->paths.empty()
             : std::holds_alternative<algebra::ShortestPaths>(pattern.node);
}

// A run of OPTIONALs that binds `marker` exactly where it binds `counted`. Null
// unless a single one of them binds that, and searches.
PatternPtr Mark(const PatternPtr& pattern, Variable counted, Variable marker,
                VariableAnalysis& analysis) {
  const auto* found = std::get_if<algebra::LeftJoin>(&pattern->node);
  if (found == nullptr) return nullptr;
  algebra::LeftJoin join = *found;
  if (!analysis.Of(join.right).possible.Contains(counted)) {
    join.left = Mark(join.left, counted, marker, analysis);
    return join.left ? algebra::MakePattern(std::move(join)) : nullptr;
  }
  if (!Searches(*join.right) ||
      analysis.Of(join.left).possible.Contains(counted))
    return nullptr;
  join.right = algebra::MakePattern(algebra::Extend{
      join.right,
      {{marker, {.term = Term::Tagged(TermTag::kBoolean, "true")}}}});
  return algebra::MakePattern(std::move(join));
}

}  // namespace

algebra::Group WithOptionalCountsMarked(algebra::Group group,
                                        const VariableSet& substitutable,
                                        Variable& next_variable,
                                        VariableAnalysis& analysis) {
  for (algebra::Aggregate& each : group.aggregates) {
    if (each.kind != algebra::Aggregate::Kind::kCount || each.distinct ||
        !each.argument || !IsVariable(*each.argument) ||
        substitutable.Contains(each.argument->variable))
      continue;
    if (PatternPtr marked = Mark(group.input, each.argument->variable,
                                 next_variable, analysis)) {
      group.input = std::move(marked);
      each.argument->variable = next_variable++;
    }
  }
  return group;
}

}  // namespace trivium
