#ifndef TRIVIUM_STORAGE_SNAPSHOT_SCAN_H_
#define TRIVIUM_STORAGE_SNAPSHOT_SCAN_H_

#include <algorithm>
#include <array>

#include "storage/snapshot/graph.h"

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

// The keys of the graphs that have triples, without the union.
template <typename Visit>
void ForEachGraph(const Snapshot& snapshot, Visit visit) {
  const auto catalog = snapshot.Read({RelationKey::Kind::kCatalog});
  if (!catalog) return;
  ForEach(catalog->Keys(), [&](GraphKey graph) {
    if (graph != kAllNamedGraphsKey) visit(graph);
  });
}

// Each predicate of one graph, with its forward edges.
template <typename Visit>
void ForEachPredicate(const Snapshot& snapshot, GraphKey graph, Visit visit) {
  const auto catalog = snapshot.Read({RelationKey::Kind::kCatalog});
  if (!catalog) return;
  ForEach(catalog->Values(graph), [&](Id predicate) {
    visit(predicate, *snapshot.Read({RelationKey::Kind::kEdges,
                                     Direction::kForward, graph, predicate}));
  });
}

// By predicate, subject and object.
template <typename Visit>
void ForEachQuadOf(const Snapshot& snapshot, GraphKey graph, Visit visit) {
  ForEachPredicate(snapshot, graph, [&](Id predicate, const Relation& edges) {
    ForEachPair(edges, [&](Id subject, Id object) {
      visit(IdQuad{graph, subject, predicate, object});
    });
  });
}

inline uint64_t SizeOfGraph(const Snapshot& snapshot, GraphKey graph) {
  uint64_t size = 0;
  ForEachPredicate(snapshot, graph,
                   [&](Id /*predicate*/, const Relation& edges) {
                     size += edges.size_bound();
                   });
  return size;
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

#endif  // TRIVIUM_STORAGE_SNAPSHOT_SCAN_H_
