#include "storage/base.h"

#include "storage/records.h"

namespace trivium {

Base::Base(const Transaction& transaction, const Manifest& manifest,
           const std::string& directory)
    : generation_(manifest.generation) {
  if (generation_ == 0) return;
  for (const HeapNumber heap : {kDictionaryHeap, kForwardHeap, kBackwardHeap}) {
    heaps_[heap] = ReadHeap(transaction, manifest, heap, directory);
  }
  dictionary_ =
      Dictionary(heaps_[kDictionaryHeap], manifest.roots[kDictionaryHeap]);
  tries_ = {Tries(heaps_[kForwardHeap], manifest.roots[kForwardHeap]),
            Tries(heaps_[kBackwardHeap], manifest.roots[kBackwardHeap])};
  const IdSet graphs(tries_[0].catalog().keys());
  if (!graphs.empty() && !graphs.Contains(kAllNamedGraphsKey)) {
    union_key_ = std::max(union_key_, graphs[graphs.size() - 1]);
  }
}

PackedRelation Base::Find(const RelationKey& key) const {
  const Tries& stored = tries(key.direction);
  const GraphKey graph =
      key.graph == kAllNamedGraphsKey ? union_key_ : key.graph;
  switch (key.kind) {
    case RelationKey::Kind::kEdges:
      return stored.Edges(graph, key.predicate).value_or(PackedRelation());
    case RelationKey::Kind::kNodePredicates:
      return stored.NodePredicates(graph).value_or(PackedRelation());
    case RelationKey::Kind::kNodeGraphs:
      return stored.node_graphs();
    default:
      return stored.catalog();
  }
}

}  // namespace trivium
