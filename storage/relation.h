#ifndef TRIVIUM_STORAGE_RELATION_H_
#define TRIVIUM_STORAGE_RELATION_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "storage/id_set.h"
#include "storage/packed_relation.h"

namespace trivium {

// A set of pairs of ids as a trie of two levels: the union of any number of
// stored relations. With one, as is usual, it is read in place. With several,
// each level is merged when it is first needed. Not thread-safe.
class Relation {
 public:
  explicit Relation(std::vector<PackedRelation> parts);
  Relation(const Relation&) = delete;
  Relation& operator=(const Relation&) = delete;

  IdSet Keys() const { return merged_ ? MergedKeys() : IdSet(single_.keys()); }

  // Empty if `key` is not a key.
  [[gnu::always_inline]] IdSet Values(Id key) const {
    if (merged_) [[unlikely]] {
      return MergedValues(key);
    }
    return single_.Values(key);
  }

  // Starts loading the values of these keys, so that the cache misses overlap.
  void Prefetch(std::span<const Id> keys) const { single_.Prefetch(keys); }

  // The number of pairs, if it is known without counting.
  std::optional<uint64_t> size() const {
    if (merged_) return std::nullopt;
    return single_.size();
  }
  // No less than that number.
  uint64_t size_bound() const;

 private:
  struct Merged {
    std::vector<PackedRelation> parts;
    std::vector<Id> keys;
    absl::flat_hash_map<Id, std::vector<Id>> values;
  };

  IdSet MergedKeys() const;
  IdSet MergedValues(Id key) const;

  PackedRelation single_;
  std::unique_ptr<Merged> merged_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_RELATION_H_
