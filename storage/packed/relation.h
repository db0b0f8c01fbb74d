#ifndef TRIVIUM_STORAGE_PACKED_RELATION_H_
#define TRIVIUM_STORAGE_PACKED_RELATION_H_

#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "storage/packed/id_set.h"
#include "storage/packed/packed_relation.h"
#include "storage/packed/patched_set.h"

namespace trivium {

// A set of pairs of ids as a trie of two levels. Usually it is read in place
// from the base. Where the delta has changed it, or it is a union, a Source
// computes its levels. Not thread-safe.
class Relation {
 public:
  class Source {
   public:
    virtual ~Source() = default;
    virtual IdSet Keys() = 0;
    virtual IdSet Values(Id key) = 0;
    // How many more pairs than the base it has with a key in the range, modulo
    // 2^64.
    virtual std::optional<uint64_t> GainIn(IdRange /*range*/) const {
      return std::nullopt;
    }
    // The keys whose values may differ from the base's. Null stands for all.
    virtual const IdFilter* ChangedKeys() const { return nullptr; }
  };

  explicit Relation(const PackedRelation& base = {})
      : base_(base), size_(base.size()) {}
  // Most of `source` is read from `base`, if that is not empty.
  Relation(std::unique_ptr<Source> source, const PackedRelation& base,
           uint64_t size_bound, bool is_exact)
      : base_(base),
        source_(std::move(source)),
        size_(size_bound),
        size_is_exact_(is_exact) {}
  Relation(const Relation&) = delete;
  Relation& operator=(const Relation&) = delete;

  // Each level is merged when it is first needed. Null stands for no pairs.
  static std::unique_ptr<Relation> Union(
      std::vector<std::unique_ptr<Relation>> parts);

  IdSet Keys() const { return source_ ? source_->Keys() : IdSet(base_.keys()); }

  // Empty if `key` is not a key.
  [[gnu::always_inline]] IdSet Values(Id key) const {
    if (source_) [[unlikely]] {
      return source_->Values(key);
    }
    return base_.Values(key);
  }

  // The values of each key, much faster than one by one.
  void Find(std::span<const Id> keys, Lists& out) const;

  // Starts loading the values of these keys, so that the cache misses overlap.
  void Prefetch(std::span<const Id> keys) const { base_.Prefetch(keys); }

  // Null unless all of it is read in place. That is thread-safe.
  const PackedRelation* packed() const { return source_ ? nullptr : &base_; }

  // The number of pairs with a key in the ranges, if it is known without
  // counting.
  std::optional<uint64_t> PairsIn(std::span<const IdRange> ranges) const;

  // The number of pairs, if it is known without counting.
  std::optional<uint64_t> size() const {
    return size_is_exact_ ? std::optional(size_) : std::nullopt;
  }
  // No less than that number.
  uint64_t size_bound() const { return size_; }

 private:
  PackedRelation base_;
  std::unique_ptr<Source> source_;
  uint64_t size_;
  bool size_is_exact_ = true;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_RELATION_H_
