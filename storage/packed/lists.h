#ifndef TRIVIUM_STORAGE_PACKED_LISTS_H_
#define TRIVIUM_STORAGE_PACKED_LISTS_H_

#include <cstdint>
#include <span>
#include <vector>

#include <algorithm>
#include <array>
#include "storage/id.h"
#include "storage/packed/id_set.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// The lists that a relation has for some keys, by the keys' indexes. A list is
// empty for what is no key. They last as long as the relation.
class Lists {
 public:
  static constexpr size_t kStride = 4;

  const uint64_t* sizes() const { return sizes_.data(); }
  IdSet operator[](size_t index) const {
    const uint64_t begin = begins_[index];
    return begin < kReplaced ? IdSet(values_.From(begin), sizes_[index])
                             : replaced_[begin - kReplaced];
  }

  // Writes the first value of the lists with these indexes, which have one.
  void DecodeFirst(std::span<const uint32_t> indexes, Id* out) const {
    const PackedArray values = values_;  // A copy stays in registers.
    for (const uint32_t index : indexes) {
      const uint64_t begin = begins_[index];
      *out++ =
          begin < kReplaced ? values[begin] : replaced_[begin - kReplaced][0];
    }
  }

  // Writes the values of the lists from `first` to before `end`, and beside
  // each its list's index. Returns their number, and may write kStride more.
  size_t DecodeAll(size_t first, size_t end, Id* out, uint32_t* indexes) const {
    const PackedArray values = values_;
    size_t count = 0;
    for (size_t index = first; index < end; ++index) {
      const uint64_t begin = begins_[index];
      const uint64_t size = sizes_[index];
      if (begin >= kReplaced) [[unlikely]] {
        (*this)[index].Decode(0, size, out + count);
        std::fill_n(indexes + count, size, index);
      } else {
        // Whole strides, as most lists then take the same branches.
        for (uint64_t at = 0; at < size; at += kStride) {
          values.DecodeFew<kStride>(begin + at, out + count + at);
          std::fill_n(indexes + count + at, kStride, index);
        }
      }
      count += size;
    }
    return count;
  }

  // Sets `found` to 1 for each of the first lists that has its id, else to 0.
  template <typename IdOf>
  void Contain(IdOf id_of, std::span<uint64_t> found) const {
    // About as many cache misses as a core can have under way.
    constexpr size_t kAhead = 16;
    uint64_t last = 0;
    for (size_t i = 0; i < found.size(); ++i) {
      if (const size_t next = i + kAhead;
          next < found.size() && begins_[next] < kReplaced)
        values_.Prefetch(begins_[next]);
      found[i] = Contains(i, id_of(i), last) ? 1 : 0;
    }
  }

  void Replace(size_t index, const IdSet& list) {
    begins_[index] = kReplaced + replaced_.size();
    sizes_[index] = replaced_.emplace_back(list).size();
  }

 private:
  friend class PackedRelation;

  static constexpr uint64_t kReplaced = uint64_t{1} << 63;

  // `last` is where the last long list was searched. Its next value is tried
  // first, as two lists that are compared often have much in common.
  bool Contains(size_t index, Id id, uint64_t& last) const {
    const uint64_t begin = begins_[index];
    if (sizes_[index] == 0) return false;
    if (begin >= kReplaced) return (*this)[index].Contains(id);
    if (const uint64_t size = sizes_[index]; size <= kStride) {
      std::array<Id, kStride> few;
      values_.DecodeFew<kStride>(begin, few.data());
      uint64_t equal = 0;
      for (size_t i = 0; i < kStride; ++i) equal |= uint64_t{few[i] == id} << i;
      return (equal & ((uint64_t{1} << size) - 1)) != 0;
    }
    const uint64_t end = begin + sizes_[index];
    ++last;
    if (last >= begin && last < end && values_[last] == id) return true;
    last = LowerBound(values_, begin, end, id);
    return last < end && values_[last] == id;
  }

  void Reset(size_t count, const PackedArray& values) {
    if (begins_.size() < count) {
      begins_.resize(count);
      sizes_.resize(count);
    }
    values_ = values;
    replaced_.clear();
  }

  PackedArray values_;
  std::vector<uint64_t>
      begins_;  // In `values_`, or past kReplaced in `replaced_`.
  std::vector<uint64_t> sizes_;
  std::vector<IdSet> replaced_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_LISTS_H_
