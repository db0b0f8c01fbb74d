#include "tests/reference/model.h"

#include <algorithm>

namespace trivium::reference {

void Graph::Add(const std::array<Value, 3>& triple) {
  if (!triples.insert(triple).second) return;
  const auto [subject, predicate, object] = triple;
  nodes[subject].outgoing.push_back({predicate, object});
  nodes[object].incoming.push_back({predicate, subject});
}

Model::Model(const std::vector<Quad>& quads) {
  for (const auto& [subject, predicate, object, graph] : quads) {
    graphs_[Intern(graph)].Add(
        {Intern(subject), Intern(predicate), Intern(object)});
    for (TermView term = object.view(); term.is_triple();
         term = term.object()) {
      const auto* iri = algebra::kPartIris.begin();
      for (const TermView part :
           {term.subject(), term.predicate(), term.object()})
        parts_.insert({Intern(Term(term)), Intern(Term::Iri(*iri++)),
                       Intern(Term(part))});
    }
  }
}

Dataset Model::DatasetOf(const std::optional<algebra::Dataset>& clauses,
                         bool union_default_graph) {
  Dataset dataset;
  for (const auto& [name, graph] : graphs_) {
    bool merged = name == nullptr || union_default_graph;
    bool named = name != nullptr;
    if (clauses) {
      merged = named && std::ranges::count(clauses->default_graphs, *name) > 0;
      named = named && std::ranges::count(clauses->named_graphs, *name) > 0;
    }
    if (named) dataset.named_graphs[name] = &graph;
    if (!merged) continue;
    for (const auto& triple : graph.triples) dataset.default_graph.Add(triple);
  }
  return dataset;
}

}  // namespace trivium::reference
