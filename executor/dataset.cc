#include "executor/dataset.h"

#include <algorithm>

#include "executor/default_alias.h"

namespace trivium {
namespace {

std::vector<Id> FindAll(const Snapshot& snapshot,
                        const std::vector<Term>& names) {
  std::vector<Id> ids;
  for (const Term& name : names) {
    const Id id = snapshot.dictionary().Find(name.view());
    if (id != kNoId) ids.push_back(id);
  }
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  return ids;
}

bool NamesOnlyDefaultGraph(const algebra::Dataset& description,
                           const Snapshot& snapshot) {
  return description.named_graphs.empty() &&
         description.default_graphs.size() == 1 &&
         description.default_graphs[0].view().value() == kRdflibDefault &&
         HasDefaultAlias(snapshot);
}

std::vector<GraphKey> DefaultMembers(
    const Snapshot& snapshot,
    const std::optional<algebra::Dataset>& description,
    bool union_default_graph) {
  if (description && !NamesOnlyDefaultGraph(*description, snapshot)) {
    std::vector<GraphKey> keys = FindAll(snapshot, description->default_graphs);
    std::ranges::transform(keys, keys.begin(), NamedGraphKey);
    return keys;
  }
  if (!union_default_graph) return {kDefaultGraphKey};
  return {kDefaultGraphKey, kAllNamedGraphsKey};
}

}  // namespace

std::optional<algebra::Dataset> DescribeDataset(const algebra::Query& query,
                                                const QueryOptions& options) {
  if (!options.dataset) return query.dataset;
  algebra::Dataset dataset;
  for (const std::string& iri : options.dataset->default_graphs) {
    dataset.default_graphs.push_back(Term::Iri(iri));
  }
  for (const std::string& iri : options.dataset->named_graphs) {
    dataset.named_graphs.push_back(Term::Iri(iri));
  }
  return dataset;
}

Dataset::Dataset(const Snapshot& snapshot,
                 const std::optional<algebra::Dataset>& description,
                 bool union_default_graph)
    : snapshot_(snapshot),
      stored_(snapshot),
      default_graph_(snapshot, DefaultMembers(snapshot, description,
                                              union_default_graph)) {
  if (description && !description->keeps_named_graphs &&
      !NamesOnlyDefaultGraph(*description, snapshot))
    listed_ = FindAll(snapshot, description->named_graphs);
}

bool Dataset::HasNamedGraph(Id name) const {
  return stored_.Contains(name) &&
         (!listed_ || std::ranges::binary_search(*listed_, name));
}

}  // namespace trivium
