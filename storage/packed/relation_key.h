#ifndef TRIVIUM_STORAGE_PACKED_RELATION_KEY_H_
#define TRIVIUM_STORAGE_PACKED_RELATION_KEY_H_

#include <cstdint>
#include <utility>

#include "storage/id.h"
#include "storage/packed/tries.h"

namespace trivium {

// Names one of the relations of which the tries consist.
struct RelationKey {
  // The values are part of the storage format.
  enum class Kind : uint8_t {
    kEdges,           // Node → neighbours, for a graph and a predicate.
    kNodePredicates,  // Node → predicates, for a graph.
    kNodeGraphs,      // Node → the names of the graphs that have it.
    kCatalog,         // Graph key → predicates.
    // The catalog again, for the union of the named graphs alone. The base may
    // keep that under the key of its only named graph.
    kUnionCatalog,
    // Triple term → one of its parts, whose number is the predicate.
    kParts,
  };

  // Requires IsPart(part).
  static RelationKey OfPart(Id part, Direction direction) {
    return {Kind::kParts, direction, 0, part - kFirstPart};
  }

  Kind kind = Kind::kCatalog;
  Direction direction = Direction::kForward;
  GraphKey graph = 0;
  Id predicate = 0;

  friend bool operator==(const RelationKey&, const RelationKey&) = default;
  template <typename Hash>
  friend Hash AbslHashValue(Hash hash, const RelationKey& key) {
    return Hash::combine(std::move(hash), key.kind, key.direction, key.graph,
                         key.predicate);
  }
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_RELATION_KEY_H_
