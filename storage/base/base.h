#ifndef TRIVIUM_STORAGE_BASE_BASE_H_
#define TRIVIUM_STORAGE_BASE_BASE_H_

#include <array>
#include <cstdint>
#include <mutex>

#include "storage/base/image.h"
#include "storage/file/transaction.h"
#include "storage/indexes/optional_indexes.h"
#include "storage/packed/dictionary.h"
#include "storage/packed/heap.h"
#include "storage/packed/relation_key.h"
#include "storage/packed/tries.h"
#include "storage/records/manifest.h"

namespace trivium {

// The immutable part of a store: its dictionary and tries. It points into the
// file's map, and is valid during any transaction that it IsOf. Thread-safe.
class Base {
 public:
  Base(const Transaction& transaction, const Manifest& manifest);
  Base(const Base&) = delete;
  Base& operator=(const Base&) = delete;

  // Whether a later transaction on the same file has this base.
  bool IsOf(const Transaction& transaction, const Manifest& manifest) const;
  // A hash of all its bytes. The first call reads a page for each chunk.
  uint64_t Digest() const;

  const Dictionary& dictionary() const { return dictionary_; }
  const Tries& tries(Direction direction) const {
    return tries_[static_cast<size_t>(direction)];
  }

  const OptionalIndexes& indexes() const { return indexes_; }
  const Heap& heap(HeapNumber number) const { return heaps_[number]; }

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
  std::array<uint64_t, kHeapCount> last_checksums_ = {};
  mutable std::once_flag digested_;
  mutable uint64_t digest_ = 0;
  std::array<Heap, kHeapCount> heaps_;
  Dictionary dictionary_;
  std::array<Tries, 2> tries_;
  OptionalIndexes indexes_;
  // Under which the union of the named graphs is stored.
  GraphKey union_key_ = kAllNamedGraphsKey;
  mutable ImageCache images_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_BASE_H_
