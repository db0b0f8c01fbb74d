#include "storage/packed/key_index.h"

#include <bit>

namespace trivium {

KeyIndex::KeyIndex(HeaderReader& header) : heap_(&header.heap()) {
  layout_ = static_cast<Layout>(header.Number());
  size_ = header.Number();
  if (is_bitmap()) {
    first_ = header.Number();
    span_ = header.Number();
    bitmap_ = header.Offset();
    return;
  }
  array_ = PackedArray(header);
  if (size_ > 0) {
    first_ = array_[0];
    span_ = array_[size_ - 1] - first_ + 1;
  }
  if (layout_ == Layout::kBuckets) {
    shift_ = header.Number();
    buckets_ = PackedArray(header);
  }
}

uint64_t KeyIndex::SearchArray(Id id) const {
  uint64_t begin = 0;
  uint64_t end = size_;
  if (layout_ == Layout::kBuckets) {
    const uint64_t bucket = (id - first_) >> shift_;
    begin = buckets_[bucket];
    end = buckets_[bucket + 1];
  }
  const uint64_t rank = LowerBound(array_, begin, end, id);
  return rank < end && array_[rank] == id ? rank : kAbsent;
}

uint64_t KeyIndex::CountBelow(Id id) const {
  if (id <= first_) return 0;
  const uint64_t distance = id - first_;
  if (distance >= span_) return size_;
  if (!is_bitmap()) return LowerBound(array_, 0, size_, id);
  const char* entry = Entry(distance / 64);
  return Load64(entry + 8) +
         CountBits(Load64(entry) & ((uint64_t{1} << distance % 64) - 1));
}

void KeyIndex::Decode(uint64_t rank, uint64_t count, Id* out) const {
  if (!is_bitmap()) {
    array_.Decode(rank, count, out);
    return;
  }
  if (count == 0) return;
  const struct {
    const KeyIndex& keys;
    uint64_t operator[](uint64_t i) const { return Load64(keys.Entry(i) + 8); }
  } ranks{*this};
  uint64_t index = LowerBound(ranks, 0, (span_ + 63) / 64, rank + 1) - 1;
  uint64_t word = Load64(Entry(index));
  for (uint64_t skip = rank - ranks[index]; skip > 0; --skip) word &= word - 1;
  const Id first = first_;
  for (const Id* end = out + count; out != end; word &= word - 1) {
    while (word == 0) word = Load64(Entry(++index));
    *out++ = first + index * 64 + std::countr_zero(word);
  }
}

}  // namespace trivium
