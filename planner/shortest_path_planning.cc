// The part of PatternPlanner that plans a path: block.

#include "paths/shortest/shortest_path_query.h"
#include "planner/pattern_planner.h"
#include "planner/shortest_path_joins.h"

namespace trivium {

Plan::ShortestPaths PlanOfBlock(const algebra::ShortestPaths& block,
                                Catalog& catalog) {
  const auto id_of = [&](const Term& term) { return catalog.IdOf(term); };
  return {
      .subject = PositionOf(block.pattern.subject, id_of),
      .object = PositionOf(block.pattern.object, id_of),
      .query = std::make_shared<ShortestPathQuery>(block.pattern.path, id_of),
      .all = block.all,
      .per_edge = algebra::ShortestPaths::HasEdges(block.outputs),
      .outputs = block.outputs};
}

VariableSet PatternPlanner::FilteredAlone(const Demand& demand) {
  VariableSet filtered;
  for (const Expression& filter : demand.filters) {
    const VariableSet read = analysis_.Of(filter);
    if (!IsVolatile(filter) && (read.list().size() == 1 || HasExists(filter)))
      filtered |= read;
  }
  return filtered;
}

Plan PatternPlanner::PlanNode(const algebra::ShortestPaths& block,
                              Demand& demand) {
  Conjunction conjunction;
  algebra::ShortestPaths own =
      Respell(block, catalog_, next_variable_, conjunction);
  const VariableSet ends = EndsOf(own);
  // Filters on its ends are better applied before it.
  if (!conjunction.others.empty() ||
      (ends.list().size() == 2 && (ends & demand.seeded).empty() &&
       !(ends & FilteredAlone(demand)).empty())) {
    conjunction.others.push_back(algebra::MakePattern(std::move(own)));
    return PlanSeededJoins(std::move(conjunction.others), demand);
  }
  const Demand rest = Derive(demand, substitutable_);
  Plan::ShortestPaths node = PlanOfBlock(own, catalog_);
  for (std::optional<Variable>& output : node.outputs) {
    if (output && !rest.needed.Contains(*output)) output.reset();
  }
  node.duplicates_matter = rest.duplicates_matter;
  node.weight = rest.weight;
  if (!data_is_remote()) {
    if (node.all || node.per_edge) {
      node.conditions =
          TakeFilters(demand.filters, VariablesOfPair(own), OutputsOf(own));
      for (const Expression& condition : node.conditions)
        PlanExists(condition, VariablesOfPair(own), demand);
    }
    return MakePlan(std::move(node));
  }
  // The server takes every output to be read.
  own.outputs = node.outputs;
  if (node.per_edge && !algebra::ShortestPaths::HasEdges(own.outputs))
    own.outputs[algebra::ShortestPaths::kIndex] = next_variable_++;
  return PlanRemoteBlock(own, rest);
}

}  // namespace trivium
