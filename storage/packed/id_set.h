#ifndef TRIVIUM_STORAGE_PACKED_ID_SET_H_
#define TRIVIUM_STORAGE_PACKED_ID_SET_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "storage/id.h"
#include "storage/packed/key_index.h"
#include "storage/packed/packed_array.h"

namespace trivium {

class PatchedSet;

// Ascending ids that are not stored as such.
class ComputedSet {
 public:
  virtual ~ComputedSet() = default;
  virtual bool Contains(Id id) const = 0;
  virtual uint64_t CountBelow(Id id) const = 0;
  virtual void Decode(uint64_t rank, uint64_t count, Id* out) const = 0;
  // The same set as a base with edits, if that is at hand.
  virtual const PatchedSet* patched() const = 0;
};

// A view of distinct ids in ascending order: the children of one trie node.
// It lasts as long as the Graph or the array that it came from.
class IdSet {
 public:
  IdSet() : array_(nullptr) {}
  explicit IdSet(std::span<const Id> ids)
      : size_(ids.size()), array_(ids.data()) {}
  IdSet(const PackedArray& ids, uint64_t size)
      : kind_(Kind::kPacked), size_(size), packed_(ids) {}
  explicit IdSet(const KeyIndex& keys)
      : kind_(Kind::kKeys), size_(keys.size()), keys_(&keys) {}

  IdSet(const ComputedSet& set, uint64_t size)
      : kind_(Kind::kComputed), size_(size), computed_(&set) {}

  uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  // Set where membership takes about constant time. Then operator[] does not.
  const KeyIndex* index() const {
    return kind_ == Kind::kKeys ? keys_ : nullptr;
  }

  const ComputedSet* computed() const {
    return kind_ == Kind::kComputed ? computed_ : nullptr;
  }

  Id operator[](uint64_t rank) const {
    if (kind_ == Kind::kPacked) [[likely]] {
      return packed_[rank];
    }
    Id id = kNoId;
    Decode(rank, 1, &id);
    return id;
  }

  bool Contains(Id id) const {
    if (kind_ == Kind::kKeys) return keys_->Rank(id) != KeyIndex::kAbsent;
    if (kind_ == Kind::kComputed) return computed_->Contains(id);
    const uint64_t rank = LowerBound(*this, 0, size_, id);
    return rank < size_ && (*this)[rank] == id;
  }

  // The number of smaller ids, whether or not `id` is in the set.
  uint64_t CountBelow(Id id) const {
    if (kind_ == Kind::kKeys) return keys_->CountBelow(id);
    if (kind_ == Kind::kComputed) return computed_->CountBelow(id);
    return LowerBound(*this, 0, size_, id);
  }

  // Writes the `count` ids from the one of rank `rank` on.
  void Decode(uint64_t rank, uint64_t count, Id* out) const {
    if (kind_ == Kind::kPacked) [[likely]] {
      packed_.Decode(rank, count, out);
    } else if (kind_ == Kind::kKeys) {
      keys_->Decode(rank, count, out);
    } else if (kind_ == Kind::kComputed) {
      computed_->Decode(rank, count, out);
    } else {
      std::copy_n(array_ + rank, count, out);
    }
  }

  void AppendTo(std::vector<Id>& out) const {
    out.resize(out.size() + size_);
    Decode(0, size_, out.data() + out.size() - size_);
  }

 private:
  enum class Kind : uint8_t { kArray, kPacked, kKeys, kComputed };

  Kind kind_ = Kind::kArray;
  uint64_t size_ = 0;
  union {
    const Id* array_;
    PackedArray packed_;
    const KeyIndex* keys_;
    const ComputedSet* computed_;
  };
};

// The ids that are in any of `sets`, ascending.
std::vector<Id> Unite(std::span<const IdSet> sets);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_ID_SET_H_
