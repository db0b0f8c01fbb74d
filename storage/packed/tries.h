#ifndef TRIVIUM_STORAGE_PACKED_TRIES_H_
#define TRIVIUM_STORAGE_PACKED_TRIES_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_relation.h"

namespace trivium {

// Names a graph within the tries.
using GraphKey = uint64_t;

inline constexpr GraphKey kDefaultGraphKey = 0;
// The union of the named graphs. A base stores it only if there are two or
// more.
inline constexpr GraphKey kAllNamedGraphsKey = 1;
inline constexpr GraphKey kFirstNamedGraphKey = 2;

constexpr GraphKey NamedGraphKey(Id name) { return name + kFirstNamedGraphKey; }

// All tries of one direction, read in place. Forward, a "node" is a subject and
// its neighbours are objects; backward it is the other way round.
class Tries {
 public:
  Tries() = default;

  Tries(const Heap& heap, uint64_t offset, uint64_t format) : heap_(&heap) {
    HeaderReader header(heap, offset);
    catalog_ = PackedRelation(heap, header.Offset());
    node_graphs_ = PackedRelation(heap, header.Offset());
    edges_ = PackedArray(header);
    node_predicates_ = PackedArray(header);
    if (format == 1) return;
    for (PackedRelation& part : parts_)
      part = PackedRelation(heap, header.Offset());
  }

  // Graph key → predicates.
  const PackedRelation& catalog() const { return catalog_; }

  // Node → the names of the named graphs in which it has a neighbour.
  const PackedRelation& node_graphs() const { return node_graphs_; }

  // Triple term → its part of that number; backward, the reverse.
  const PackedRelation& parts(size_t number) const { return parts_[number]; }

  // Node → neighbours.
  std::optional<PackedRelation> Edges(GraphKey graph, Id predicate) const {
    return Find(edges_, catalog_.Position(graph, predicate));
  }

  // Node → predicates.
  std::optional<PackedRelation> NodePredicates(GraphKey graph) const {
    return Find(node_predicates_, catalog_.keys().Rank(graph));
  }

 private:
  std::optional<PackedRelation> Find(const PackedArray& offsets,
                                     uint64_t index) const {
    if (index == KeyIndex::kAbsent) return std::nullopt;
    return PackedRelation(*heap_, offsets[index]);
  }

  const Heap* heap_ = nullptr;
  PackedRelation catalog_;
  PackedRelation node_graphs_;
  std::array<PackedRelation, kParts> parts_;
  PackedArray edges_;            // An offset for each pair of the catalog.
  PackedArray node_predicates_;  // An offset for each key of the catalog.
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_TRIES_H_
