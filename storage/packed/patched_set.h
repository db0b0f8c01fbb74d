#ifndef TRIVIUM_STORAGE_PACKED_PATCHED_SET_H_
#define TRIVIUM_STORAGE_PACKED_PATCHED_SET_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "storage/packed/id_set.h"

namespace trivium {

// An id that a set gains or loses.
struct Edit {
  Id id;
  bool inserted;
};

// Tells at the cost of one bit that an id is not among a few. Neighbouring ids
// share a word, so ascending ones read it in order.
class IdFilter {
 public:
  explicit IdFilter(size_t capacity)
      : words_(std::bit_ceil(capacity + 1)), mask_(words_.size() - 1) {}

  void Add(Id id) { words_[id / 64 & mask_] |= uint64_t{1} << id % 64; }
  bool MayHave(Id id) const {
    return (words_[id / 64 & mask_] >> id % 64 & 1) != 0;
  }

 private:
  std::vector<uint64_t> words_;
  uint64_t mask_;
};

// A set of the base with some edits, merged as it is read. Thread-safe.
class PatchedSet final : public ComputedSet {
 public:
  // The edits ascend. Each inserts an id that `base` lacks or deletes one that
  // it has.
  PatchedSet(const IdSet& base, std::vector<Edit> edits);

  uint64_t size() const { return size_; }
  const IdSet& base() const { return base_; }
  std::span<const Edit> edits() const { return edits_; }

  bool MayBeEdited(Id id) const { return filter_.MayHave(id); }
  bool Contains(Id id) const override;
  uint64_t CountBelow(Id id) const override;
  void Decode(uint64_t rank, uint64_t count, Id* out) const override;
  const PatchedSet* patched() const override { return this; }

 private:
  IdSet base_;
  std::vector<Edit> edits_;
  IdFilter filter_;
  // For each edit and the end, how many ids come before it here and in the
  // base.
  std::vector<uint64_t> ranks_;
  std::vector<uint64_t> base_ranks_;
  uint64_t size_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_PATCHED_SET_H_
