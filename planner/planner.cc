#include "planner/planner.h"

#include <utility>
#include <variant>

#include "planner/computed_variables.h"
#include "planner/pattern_planner.h"
#include "rdf/triple_term.h"

namespace trivium {

QueryPlan PlanQuery(const algebra::Query& query, const VariableSet& bound,
                    Catalog& catalog, Interrupt& interrupt) {
  Demand demand{
      .needed = VariableSet(query.selected),
      .duplicates_matter = query.form == algebra::Query::Form::kSelect};
  const auto use = [&](const algebra::Node& node) {
    if (const auto* variable = std::get_if<Variable>(&node)) {
      demand.needed.Insert(*variable);
    } else if (HasBlankNode(std::get<Term>(node).view())) {
      // Each solution makes a new node.
      demand.duplicates_matter = true;
    }
  };
  for (const algebra::QuadPattern& quad : query.templates)
    quad.ForEachNode(use);
  for (const algebra::Node& node : query.described) use(node);
  VariableSet compared = query.form == algebra::Query::Form::kSelect
                             ? bound
                             : bound | demand.needed;
  QueryPlan plan = PatternPlanner(catalog, query, bound, interrupt)
                       .PlanRoot(std::move(demand));
  NoteComputedVariables(plan, std::move(compared));
  return plan;
}

}  // namespace trivium
