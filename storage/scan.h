#ifndef TRIVIUM_STORAGE_SCAN_H_
#define TRIVIUM_STORAGE_SCAN_H_

#include <algorithm>
#include <array>

#include "storage/graph.h"

namespace trivium {

// Visits in ascending order.

template <typename Visit>
void ForEach(const IdSet& set, Visit visit) {
  std::array<Id, 128> ids;
  for (uint64_t first = 0; first < set.size(); first += ids.size()) {
    const uint64_t count = std::min<uint64_t>(ids.size(), set.size() - first);
    set.Decode(first, count, ids.data());
    for (uint64_t i = 0; i < count; ++i) visit(ids[i]);
  }
}

template <typename Visit>
void ForEachPair(const Relation& relation, Visit visit) {
  ForEach(relation.Keys(), [&](Id key) {
    ForEach(relation.Values(key), [&](Id value) { visit(key, value); });
  });
}

// By graph and predicate, each statement once.
template <typename Visit>
void ForEachQuad(const Snapshot& snapshot, Visit visit) {
  const auto catalog = snapshot.Read({RelationKey::Kind::kCatalog});
  if (!catalog) return;
  ForEachPair(*catalog, [&](GraphKey graph, Id predicate) {
    if (graph == kAllNamedGraphsKey) return;
    ForEachPair(*snapshot.Read({RelationKey::Kind::kEdges, Direction::kForward,
                                graph, predicate}),
                [&](Id subject, Id object) {
                  visit(IdQuad{graph, subject, predicate, object});
                });
  });
}

// Gives subject, predicate and object.
template <typename Visit>
void ForEachTriple(const Graph& graph, Visit visit) {
  ForEachPair(
      graph.NodePredicates(Direction::kForward), [&](Id subject, Id predicate) {
        ForEach(graph.Edges(predicate, Direction::kForward).Values(subject),
                [&](Id object) { visit(subject, predicate, object); });
      });
}

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_SCAN_H_
