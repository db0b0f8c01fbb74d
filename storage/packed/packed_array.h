#ifndef TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_H_
#define TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_H_

#include <cstdint>

#include "storage/packed/heap.h"

namespace trivium {

// A view of numbers that are stored as fixed-width differences from a base.
// It does not know its length.
class PackedArray {
 public:
  // Any element is then within one unaligned 64-bit load.
  static constexpr int kMaxWidth = 56;

  PackedArray() = default;

  explicit PackedArray(HeaderReader& header)
      : heap_(&header.heap()),
        first_bit_(header.Offset() * 8),
        base_(header.Number()),
        width_(header.Number()) {}

  uint64_t operator[](uint64_t index) const {
    const uint64_t bit = first_bit_ + index * width_;
    return base_ + ((Load64(heap_->At(bit / 8)) >> (bit % 8)) & mask());
  }

  void Prefetch(uint64_t index) const {
    __builtin_prefetch(heap_->At((first_bit_ + index * width_) / 8));
  }

  // The view that starts `index` elements later.
  PackedArray From(uint64_t index) const {
    PackedArray rest = *this;
    rest.first_bit_ += index * width_;
    return rest;
  }

  // Those past the array's end may be anything.
  template <size_t kCount>
  void DecodeFew(uint64_t index, uint64_t* out) const {
    static_assert(kCount * kMaxWidth / 8 + 8 <= Heap::kPadding);
    const uint64_t first = first_bit_ + index * width_;
    const char* bytes = heap_->At(first / 8);
#pragma GCC unroll 8
    for (uint64_t i = 0; i < kCount; ++i) {
      const uint64_t bit = first % 8 + i * width_;
      out[i] = base_ + ((Load64(bytes + bit / 8) >> (bit % 8)) & mask());
    }
  }

  void Decode(uint64_t index, uint64_t count, uint64_t* out) const {
    constexpr uint64_t kPiece = 512;
    static_assert(kPiece * kMaxWidth / 8 + 8 <= Heap::kOverlap);
    const uint64_t width = width_;
    const uint64_t base = base_;
    const uint64_t bits = mask();
    while (count > 0) {
      const uint64_t piece = count < kPiece ? count : kPiece;
      const uint64_t first = first_bit_ + index * width;
      const char* bytes = heap_->At(first / 8);
      for (uint64_t i = 0, bit = first % 8; i < piece; ++i, bit += width) {
        out[i] = base + ((Load64(bytes + bit / 8) >> (bit % 8)) & bits);
      }
      out += piece;
      index += piece;
      count -= piece;
    }
  }

 private:
  uint64_t mask() const { return (uint64_t{1} << width_) - 1; }

  const Heap* heap_ = nullptr;
  uint64_t first_bit_ = 0;
  uint64_t base_ = 0;
  uint64_t width_ = 0;
};

// The first index in [begin, end) whose element is not less than `value`, or
// `end`. The elements ascend.
template <typename Array>
uint64_t LowerBound(const Array& array, uint64_t begin, uint64_t end,
                    uint64_t value) {
  if (begin == end) return end;
  for (uint64_t count = end - begin; count > 1;) {
    const uint64_t half = count / 2;
    begin += array[begin + half - 1] < value ? half : 0;
    count -= half;
  }
  return begin + (array[begin] < value ? 1 : 0);
}

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_PACKED_ARRAY_H_
