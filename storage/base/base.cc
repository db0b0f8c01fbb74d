#include "storage/base/base.h"

#include <xxhash.h>

#include <algorithm>
#include "storage/records/records.h"

namespace trivium {

Base::Base(const Transaction& transaction, const Manifest& manifest)
    : generation_(manifest.generation) {
  if (generation_ == 0) return;
  for (const HeapNumber heap : kHeaps) {
    heaps_[heap] = ReadHeap(transaction, manifest, heap);
    if (!heaps_[heap].chunks().empty())
      last_checksums_[heap] = StoredChecksum(heaps_[heap].chunks().back());
  }
  dictionary_ = Dictionary(heaps_[kDictionaryHeap],
                           manifest.roots[kDictionaryHeap], manifest.format);
  tries_ = {Tries(heaps_[kForwardHeap], manifest.roots[kForwardHeap],
                  manifest.format),
            Tries(heaps_[kBackwardHeap], manifest.roots[kBackwardHeap],
                  manifest.format)};
  if (manifest.indexes != 0)
    indexes_ = OptionalIndexes(heaps_[kIndexHeap], manifest.roots[kIndexHeap],
                               manifest.indexes);
  const IdSet graphs(tries_[0].catalog().keys());
  if (!graphs.empty() && !graphs.Contains(kAllNamedGraphsKey)) {
    union_key_ = std::max(union_key_, graphs[graphs.size() - 1]);
  }
}

bool Base::IsOf(const Transaction& transaction,
                const Manifest& manifest) const {
  const auto is_same = [&](HeapNumber heap) {
    const std::vector<const char*>& chunks = heaps_[heap].chunks();
    if (chunks.size() != manifest.chunk_counts[heap]) return false;
    return chunks.empty() ||
           (FindChunk(transaction, generation_, heap, chunks.size() - 1) ==
                chunks.back() &&
            StoredChecksum(chunks.back()) == last_checksums_[heap]);
  };
  return manifest.generation == generation_ &&
         std::ranges::all_of(kHeaps, is_same);
}

uint64_t Base::Digest() const {
  std::call_once(digested_, [this] {
    for (const Heap& heap : heaps_) {
      for (const char* chunk : heap.chunks()) {
        const uint64_t checksum = StoredChecksum(chunk);
        digest_ = XXH3_64bits_withSeed(&checksum, sizeof checksum, digest_);
      }
    }
  });
  return digest_;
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
    case RelationKey::Kind::kParts:
      return stored.parts(key.predicate);
    default:
      return stored.catalog();
  }
}

}  // namespace trivium
