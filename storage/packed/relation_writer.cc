#include "storage/packed/relation_writer.h"

#include <bit>

#include "storage/packed/key_index.h"

namespace trivium {
namespace {

// A bitmap takes 1.5 bits an id, so at this sparsity 36 bits a key: a third
// more than an array takes, for a look-up that is several times as fast.
constexpr uint64_t kMaxBitmapSparsity = 24;
// So few keys are searched without a directory, as they share a cache line or
// two.
constexpr uint64_t kMaxPlainArray = 16;
// On average, in a directory. So a look-up mostly reads one cache line of keys.
constexpr uint64_t kKeysPerBucket = 4;
// Bounds the memory for finding equal lists.
constexpr uint64_t kMaxKnownValues = uint64_t{1} << 22;

struct KeysPlace {
  KeyIndex::Layout layout = KeyIndex::Layout::kArray;
  uint64_t size = 0;
  Id first = 0;
  uint64_t span = 0;
  uint64_t bitmap = 0;
  uint64_t shift = 0;
  PackedArrayPlace array;
  PackedArrayPlace buckets;

  void WriteTo(HeaderWriter& header) const {
    header.Number(static_cast<uint64_t>(layout));
    header.Number(size);
    if (layout >= KeyIndex::Layout::kBitmap) {
      header.Number(first);
      header.Number(span);
      header.Offset(bitmap);
      return;
    }
    array.WriteTo(header);
    if (layout == KeyIndex::Layout::kBuckets) {
      header.Number(shift);
      buckets.WriteTo(header);
    }
  }
};

uint64_t WriteBitmap(const PackedArrayWriter& keys, size_t rank_bytes,
                     HeapWriter& heap) {
  const uint64_t offset = heap.size();
  uint64_t index = 0;
  uint64_t word = 0;
  uint64_t rank = 0;
  const auto write_entry = [&] {
    heap.AppendWord(word);
    heap.AppendWord(rank, rank_bytes);
    rank += CountBits(word);
    word = 0;
    ++index;
  };
  keys.Replay([&](std::span<const Id> ids) {
    for (const Id id : ids) {
      const uint64_t distance = id - keys.min();
      while (index < distance / 64) write_entry();
      word |= uint64_t{1} << (distance % 64);
    }
  });
  write_entry();
  return offset;
}

void FillBuckets(const PackedArrayWriter& keys, uint64_t shift,
                 PackedArrayWriter& buckets) {
  uint64_t rank = 0;
  keys.Replay([&](std::span<const Id> ids) {
    for (const Id id : ids) {
      while (buckets.size() <= (id - keys.min()) >> shift) buckets.Add(rank);
      ++rank;
    }
  });
  buckets.Add(rank);
}

KeysPlace WriteKeys(PackedArrayWriter& keys, PackedArrayWriter& buckets,
                    HeapWriter& heap) {
  KeysPlace place{.size = keys.size()};
  if (place.size > kMaxPlainArray) {
    place.first = keys.min();
    place.span = keys.max() - keys.min() + 1;
    if (place.span <= place.size * kMaxBitmapSparsity) {
      place.layout = place.size >> 32 == 0 ? KeyIndex::Layout::kShortBitmap
                                           : KeyIndex::Layout::kBitmap;
      place.bitmap =
          WriteBitmap(keys, KeyIndex::RankBytesOf(place.layout), heap);
      keys.Clear();
      return place;
    }
    place.layout = KeyIndex::Layout::kBuckets;
    place.shift = std::bit_width(place.span / place.size * kKeysPerBucket) - 1;
    FillBuckets(keys, place.shift, buckets);
    place.buckets = buckets.Write(heap);
  }
  place.array = keys.Write(heap);
  return place;
}

}  // namespace

RelationWriter::RelationWriter(HeapWriter& heap,
                               const std::string& temp_directory, Lists lists)
    : heap_(heap),
      shared_(lists == Lists::kShared),
      keys_(temp_directory),
      buckets_(temp_directory),
      lists_(temp_directory),
      surplus_(temp_directory),
      values_(temp_directory) {}

void RelationWriter::StartKey(Id key) {
  key_ = key;
  keys_.Add(key);
  if (shared_) {
    ShareList();
  } else {
    surplus_.Add(values_.size() - surplus_.size());
  }
}

void RelationWriter::ShareList() {
  if (list_.empty()) return;
  if (const auto known = known_lists_.find(list_);
      known != known_lists_.end()) {
    lists_.Add(known->second);
  } else {
    const uint64_t number = surplus_.size();
    lists_.Add(number);
    surplus_.Add(values_.size() - number);
    for (const Id value : list_) values_.Add(value);
    if (known_values_ < kMaxKnownValues) {
      known_values_ += list_.size();
      known_lists_.emplace(list_, number);
    }
  }
  list_.clear();
}

uint64_t RelationWriter::Finish() {
  ShareList();
  surplus_.Add(values_.size() - surplus_.size());
  const KeysPlace keys = WriteKeys(keys_, buckets_, heap_);
  const PackedArrayPlace lists = lists_.Write(heap_);
  const PackedArrayPlace surplus = surplus_.Write(heap_);
  const PackedArrayPlace values = values_.Write(heap_);

  HeaderWriter header(heap_);
  header.Number(pairs_);
  keys.WriteTo(header);
  header.Number(shared_ ? 1 : 0);
  if (shared_) lists.WriteTo(header);
  surplus.WriteTo(header);
  values.WriteTo(header);

  key_ = kNoId;
  pairs_ = 0;
  known_lists_.clear();
  known_values_ = 0;
  return header.offset();
}

}  // namespace trivium
