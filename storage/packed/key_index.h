#ifndef TRIVIUM_STORAGE_PACKED_KEY_INDEX_H_
#define TRIVIUM_STORAGE_PACKED_KEY_INDEX_H_

#include <cstdint>

#include <span>
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// std::popcount is a library call on the baseline x86-64.
inline uint64_t CountBits(uint64_t word) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt")) [[likely]] {
    asm("popcnt %0, %0" : "+r"(word) : : "cc");
    return word;
  }
#endif
  return std::popcount(word);
}

// The ascending keys of one trie level, each found in about constant time.
class KeyIndex {
 public:
  // The values are part of the storage format.
  enum class Layout : uint8_t {
    kArray = 0,
    // The array, and for each run of 2^shift ids the rank of its first key.
    kBuckets = 1,
    // For each run of 64 ids, a word of bits and the rank of its first key.
    kBitmap = 2,
    // The same with ranks of four bytes. Format 1 lacks it.
    kShortBitmap = 3,
  };
  static constexpr size_t RankBytesOf(Layout bitmap) {
    return bitmap == Layout::kShortBitmap ? 4 : 8;
  }
  static constexpr uint64_t kAbsent = ~uint64_t{0};

  KeyIndex() = default;
  explicit KeyIndex(HeaderReader& header);

  uint64_t size() const { return size_; }
  bool is_bitmap() const { return layout_ >= Layout::kBitmap; }

  // The number of smaller keys, or kAbsent if `id` is not a key.
  uint64_t Rank(Id id) const {
    const uint64_t distance = id - first_;
    if (distance >= span_) return kAbsent;
    if (!is_bitmap()) return SearchArray(id);
    const char* entry = Entry(distance / 64);
    const uint64_t up_to_id = Load64(entry) << (63 - distance % 64);
    if (up_to_id >> 63 == 0) return kAbsent;
    return RankAt(entry) + CountBits(up_to_id) - 1;
  }

  // For each id, 1 and its Rank if it is a key, and otherwise 0 and 0.
  void Ranks(std::span<const Id> ids, uint64_t* ranks, uint64_t* found) const;

  // The number of smaller keys, whether or not `id` is one.
  uint64_t CountBelow(Id id) const;

  // Requires is_bitmap().
  bool TestBit(Id id) const {
    const uint64_t distance = id - first_;
    return distance < span_ &&
           ((Load64(Entry(distance / 64)) >> (distance % 64)) & 1) != 0;
  }

  // Writes the `count` keys from the one of rank `rank` on.
  void Decode(uint64_t rank, uint64_t count, Id* out) const;

 private:
  const char* Entry(uint64_t index) const {
    return heap_->At(bitmap_ + index * entry_size_);
  }
  uint64_t RankAt(const char* entry) const {
    return Load64(entry + 8) & rank_mask_;
  }

  uint64_t SearchArray(Id id) const;

  Layout layout_ = Layout::kArray;
  uint8_t shift_ = 0;
  uint64_t size_ = 0;
  Id first_ = 0;
  uint64_t span_ = 0;  // From the first key to one past the last.
  const Heap* heap_ = nullptr;
  uint64_t bitmap_ = 0;
  uint64_t entry_size_ = 0;
  uint64_t rank_mask_ = 0;
  PackedArray array_;
  PackedArray buckets_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_KEY_INDEX_H_
