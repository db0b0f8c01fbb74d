#ifndef TRIVIUM_STORAGE_BASE_H_
#define TRIVIUM_STORAGE_BASE_H_

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "storage/delta/image.h"
#include "storage/dictionary.h"
#include "storage/environment.h"
#include "storage/heap.h"
#include "storage/manifest.h"
#include "storage/relation_key.h"
#include "storage/tries.h"

namespace trivium {

// The immutable part of a store: its dictionary and tries. It points into the
// file's map, and is valid during any transaction whose manifest has the same
// generation. Thread-safe.
class Base {
 public:
  Base(const Transaction& transaction, const Manifest& manifest,
       const std::string& directory);
  Base(const Base&) = delete;
  Base& operator=(const Base&) = delete;

  uint64_t generation() const { return generation_; }
  const Dictionary& dictionary() const { return dictionary_; }
  const Tries& tries(Direction direction) const {
    return tries_[static_cast<size_t>(direction)];
  }

  // Empty if the base lacks it.
  PackedRelation Find(const RelationKey& key) const;
  // The relation and the key in it whose values are the graph's predicates.
  std::pair<RelationKey, Id> PredicatesOf(GraphKey graph) const {
    if (graph != kAllNamedGraphsKey)
      return {{RelationKey::Kind::kCatalog}, graph};
    return {{RelationKey::Kind::kUnionCatalog}, union_key_};
  }

  ImageCache& images() const { return images_; }

 private:
  uint64_t generation_;
  std::array<Heap, kHeapCount> heaps_;
  Dictionary dictionary_;
  std::array<Tries, 2> tries_;
  // Under which the union of the named graphs is stored.
  GraphKey union_key_ = kAllNamedGraphsKey;
  mutable ImageCache images_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_H_
