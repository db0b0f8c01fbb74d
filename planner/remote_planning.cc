// The part of PatternPlanner that plans what servers evaluate.

#include <algorithm>
#include <utility>
#include <variant>

#include "grammar/algebra_walk.h"
#include "grammar/sparql_text.h"
#include "planner/pattern_planner.h"
#include "planner/shortest_path_joins.h"

namespace trivium {
namespace {

// Further filters run on the client, so that a request stays within a server's
// limits.
constexpr size_t kMaxSentFilters = 1000;

void Expose(Plan::Remote& remote, Variable variable) {
  remote.names[variable] = NameInText(variable);
  remote.certain.Insert(variable);
}

}  // namespace

void PatternPlanner::RequireLocalLimits(const PatternPtr& pattern,
                                        const VariableSet& given) {
  const auto cuts = [&](const algebra::Pattern& each) {
    const auto* slice = std::get_if<algebra::Slice>(&each.node);
    return slice && !(analysis_.Of(slice->input).possible & given).empty();
  };
  if (AnyPattern(*pattern, [&](const algebra::Pattern& each) {
        return std::holds_alternative<algebra::Service>(each.node) &&
               AnyPattern(each, cuts);
      })) {
    throw Error(Error::Cause::kUnsupported,
                "LATERAL cannot pass a variable into a subquery with LIMIT or "
                "OFFSET within SERVICE: put the SERVICE inside the subquery");
  }
}

Plan PatternPlanner::PlanNode(const algebra::Service& service, Demand& demand) {
  PatternVariables variables = analysis_.Of(service.input);
  variables.possible |= VariableSet(service.in_scope);
  variables.mentioned |= variables.possible;
  Plan::Remote remote{.service = PositionOf(service.endpoint),
                      .silent = service.silent,
                      .prologue = service.prologue,
                      .text = service.text};
  remote.endpoint_is_seeded = demand.seeded.Contains(remote.service->variable);
  // Only filters of the group itself can be shown a constant.
  const auto* filter = std::get_if<algebra::Filter>(&service.input->node);
  const VariableSet filtered =
      filter != nullptr ? analysis_.Of(filter->conditions) : VariableSet();
  for (const Variable variable : variables.mentioned.list()) {
    const std::string& name = query_.variables[variable];
    if (name.empty()) continue;
    remote.names[variable] = name;
    if (variables.possible.Contains(variable)) remote.outputs.Insert(variable);
    if (variables.certain.Contains(variable)) {
      remote.certain.Insert(variable);
    } else if (filtered.Contains(variable)) {
      remote.constants.Insert(variable);
    }
  }
  return MakePlan(std::move(remote));
}

Plan PatternPlanner::PlanRemoteJoin(const algebra::Bgp& bgp, Demand& demand) {
  if (bgp.triples.empty() && bgp.paths.empty())
    return MakePlan(Plan::Values{.rows = {{}}});
  const VariableSet& variables =
      analysis_.Of(algebra::MakePattern(bgp)).possible;
  Plan::Remote remote{.text = "{ " + SparqlText(bgp)};
  for (const Variable variable : variables.list()) Expose(remote, variable);
  // A path of length zero tells a constant from a variable.
  remote.constants =
      analysis_.Of(algebra::MakePattern(algebra::Bgp{.paths = bgp.paths}))
          .possible;
  size_t sent = 0;
  std::erase_if(demand.filters, [&](const Expression& filter) {
    if (!IsPortable(filter) || !variables.Includes(analysis_.Of(filter)) ||
        ++sent > kMaxSentFilters)
      return false;
    remote.text += "FILTER(" + SparqlText(filter) + ") ";
    return true;
  });
  remote.text += "}";
  const Demand rest = Derive(demand);
  remote.outputs = rest.needed & variables;
  remote.distinct = !rest.duplicates_matter;
  return MakePlan(std::move(remote));
}

Plan PatternPlanner::PlanRemoteBlock(const algebra::ShortestPaths& block,
                                     const Demand& demand) {
  Plan::Remote remote{.text = "{ " + SparqlText(block) + "}",
                      .constants = EndsOf(block),
                      .distinct = !demand.duplicates_matter};
  const VariableSet variables = EndsOf(block) | OutputsOf(block);
  for (const Variable variable : variables.list()) Expose(remote, variable);
  remote.outputs = demand.needed & variables;
  return MakePlan(std::move(remote));
}

Plan PatternPlanner::PlanRemoteGraph(const algebra::Node& name, Plan input) {
  const auto put_in_graph = [&name](Plan::Remote& remote) {
    remote.text = "{ GRAPH " + SparqlText(name) + " " + remote.text + " }";
    if (const auto* variable = std::get_if<Variable>(&name)) {
      Expose(remote, *variable);
      remote.outputs.Insert(*variable);
    }
  };
  if (auto* remote = std::get_if<Plan::Remote>(&input.node);
      remote != nullptr && !remote->service) {
    put_in_graph(*remote);
    return input;
  }
  Plan::Remote names{.text = "{}"};
  put_in_graph(names);
  return MakePlan(Plan::Graph{PositionOf(name)}, std::move(input),
                  MakePlan(std::move(names)));
}

}  // namespace trivium
