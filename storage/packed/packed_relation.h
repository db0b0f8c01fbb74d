#ifndef TRIVIUM_STORAGE_PACKED_PACKED_RELATION_H_
#define TRIVIUM_STORAGE_PACKED_PACKED_RELATION_H_

#include <cstdint>
#include <span>
#include <vector>

#include <optional>
#include "storage/packed/heap.h"
#include "storage/packed/id_set.h"
#include "storage/packed/key_index.h"
#include "storage/packed/lists.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// The values of many keys. Long lists are not copied.
class Gathered {
 public:
  static constexpr uint64_t kLongList = 32;

  std::span<const Id> ids() const { return {ids_.data(), size_}; }
  const std::vector<IdSet>& long_lists() const { return long_lists_; }

  void Clear() {
    size_ = 0;
    long_lists_.clear();
  }

  void Add(const IdSet& list) {
    if (list.size() > kLongList) return long_lists_.push_back(list);
    list.Decode(0, list.size(), Extend(list.size()));
  }

  // Returns room for so many more ids.
  Id* Extend(size_t count) {
    if (size_ + count > ids_.size()) ids_.resize(2 * (size_ + count));
    size_ += count;
    return ids_.data() + size_ - count;
  }

 private:
  std::vector<Id> ids_;
  size_t size_ = 0;
  std::vector<IdSet> long_lists_;
};

// Two trie levels, read in place: keys, and for each a non-empty ascending list
// of values. The IdSet of the keys points into this object.
class PackedRelation {
 public:
  PackedRelation() = default;

  PackedRelation(const Heap& heap, uint64_t offset) {
    HeaderReader header(heap, offset);
    size_ = header.Number();
    keys_ = KeyIndex(header);
    shares_lists_ = header.Number() != 0;
    if (shares_lists_) lists_ = PackedArray(header);
    surplus_ = PackedArray(header);
    values_ = PackedArray(header);
    functional_ = !shares_lists_ && size_ == keys_.size();
  }

  // The number of pairs.
  uint64_t size() const { return size_; }

  const KeyIndex& keys() const { return keys_; }

  [[gnu::always_inline]] IdSet Values(Id key) const {
    const uint64_t rank = keys_.Rank(key);
    if (rank == KeyIndex::kAbsent) return {};
    if (functional_) return {values_.From(rank), 1};
    const uint64_t list = shares_lists_ ? lists_[rank] : rank;
    const uint64_t begin = Start(list);
    return {values_.From(begin), Start(list + 1) - begin};
  }

  void Prefetch(std::span<const Id> keys) const;

  // As for a Relation.
  void Find(std::span<const Id> keys, Lists& out) const;
  // The number of pairs whose key is in the range, unless lists are shared.
  std::optional<uint64_t> PairsIn(IdRange range) const {
    if (shares_lists_) return std::nullopt;
    return size_ == 0 ? 0
                      : Start(keys_.CountBelow(range.end)) -
                            Start(keys_.CountBelow(range.begin));
  }

  // Adds the values of each key, much faster than one by one.
  void Gather(std::span<const Id> keys, Gathered& out) const;

  // The pair's number in the order of keys, then values, or KeyIndex::kAbsent.
  // Requires that lists are not shared.
  uint64_t Position(Id key, Id value) const {
    const uint64_t rank = keys_.Rank(key);
    if (rank == KeyIndex::kAbsent) return rank;
    const uint64_t end = Start(rank + 1);
    const uint64_t at = LowerBound(values_, Start(rank), end, value);
    return at < end && values_[at] == value ? at : KeyIndex::kAbsent;
  }

 private:
  uint64_t Start(uint64_t list) const { return list + surplus_[list]; }

  uint64_t size_ = 0;
  bool shares_lists_ = false;
  bool functional_ = false;
  KeyIndex keys_;
  PackedArray lists_;  // For each key, the number of its list.
  // For each list and the end, its start minus its number. That takes no bits
  // where every key has one value.
  PackedArray surplus_;
  PackedArray values_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_PACKED_RELATION_H_
