#include "executor/default_alias.h"

#include <algorithm>
#include <variant>

#include "grammar/algebra_walk.h"
#include "storage/snapshot/graph.h"

namespace trivium {
namespace {

bool IsAlias(const algebra::Node& graph) {
  const Term* name = std::get_if<Term>(&graph);
  return name != nullptr && !name->empty() &&
         name->view().value() == kRdflibDefault;
}

algebra::PatternPtr Unwrapped(const algebra::PatternPtr& pattern) {
  const auto* graph = std::get_if<algebra::Graph>(&pattern->node);
  if (graph == nullptr) return WithInputs(*pattern, Unwrapped);
  return IsAlias(graph->name) ? Unwrapped(graph->input) : pattern;
}

}  // namespace

bool HasDefaultAlias(const Snapshot& snapshot) {
  return !FindGraph(snapshot, Term::Iri(kRdflibDefault).view());
}

bool UsesDefaultAlias(const algebra::Modify& modify) {
  return std::ranges::any_of(modify.deleted, IsAlias,
                             &algebra::QuadPattern::graph) ||
         std::ranges::any_of(modify.inserted, IsAlias,
                             &algebra::QuadPattern::graph);
}

algebra::Modify WithoutDefaultAlias(algebra::Modify modify) {
  for (auto* quads : {&modify.deleted, &modify.inserted}) {
    for (algebra::QuadPattern& quad : *quads) {
      if (IsAlias(quad.graph)) quad.graph = Term();
    }
  }
  if (modify.where) modify.where->pattern = Unwrapped(modify.where->pattern);
  return modify;
}

}  // namespace trivium
