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
    entry_size_ = sizeof(uint64_t) + RankBytesOf(layout_);
    rank_mask_ = ~uint64_t{0} >> (64 - 8 * RankBytesOf(layout_));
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

void KeyIndex::Ranks(std::span<const Id> ids, uint64_t* ranks,
                     uint64_t* found) const {
  // A copy stays in registers.
  const KeyIndex keys = *this;
  if (!is_bitmap()) {
    for (size_t i = 0; i < ids.size(); ++i) {
      const uint64_t rank = keys.Rank(ids[i]);
      found[i] = rank != kAbsent ? 1 : 0;
      ranks[i] = rank * found[i];
    }
    return;
  }
  // Without a branch on whether an id is there.
  for (size_t i = 0; i < ids.size(); ++i) {
    const uint64_t inside = ids[i] - keys.first_ < keys.span_ ? 1 : 0;
    const uint64_t distance = (ids[i] - keys.first_) * inside;
    const char* entry = keys.Entry(distance / 64);
    const uint64_t up_to_id = Load64(entry) << (63 - distance % 64);
    const uint64_t is_key = inside & up_to_id >> 63;
    ranks[i] = (keys.RankAt(entry) + CountBits(up_to_id) - 1) * is_key;
    found[i] = is_key;
  }
}

uint64_t KeyIndex::CountBelow(Id id) const {
  if (id <= first_) return 0;
  const uint64_t distance = id - first_;
  if (distance >= span_) return size_;
  if (!is_bitmap()) return LowerBound(array_, 0, size_, id);
  const char* entry = Entry(distance / 64);
  return RankAt(entry) +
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
    uint64_t operator[](uint64_t i) const { return keys.RankAt(keys.Entry(i)); }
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
