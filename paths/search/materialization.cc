#include "paths/search/materialization.h"

#include <roaring/roaring.h>

#include <algorithm>
#include <array>
#include <new>
#include <vector>

namespace trivium {

// One bitmap for each value of the ids' upper half. Roaring64Map is the same,
// but lacks bulk reading.
struct Materialization::Bitmaps {
  struct Part {
    Id upper;
    std::unique_ptr<roaring_bitmap_t, void (*)(const roaring_bitmap_t*)> lower;
  };

  void StartPart(size_t index) {
    part = index;
    if (part < parts.size()) {
      roaring_init_iterator(parts[part].lower.get(), &iterator);
    }
  }

  std::vector<Part> parts;
  size_t part = 0;
  roaring_uint32_iterator_t iterator = {};
};

Materialization::Materialization(std::span<const Id> ids)
    : bitmaps_(std::make_unique<Bitmaps>()) {
  auto& parts = bitmaps_->parts;
  for (const Id id : ids) {
    const Id upper = id >> 32 << 32;
    if (parts.empty() || parts.back().upper != upper) {
      parts.push_back({upper, {roaring_bitmap_create(), roaring_bitmap_free}});
      if (!parts.back().lower) throw std::bad_alloc();
    }
    roaring_bitmap_add(parts.back().lower.get(), static_cast<uint32_t>(id));
  }
  Rewind();
}

Materialization::~Materialization() = default;

void Materialization::Rewind() { bitmaps_->StartPart(0); }

Produced Materialization::Produce(std::span<Id> out) {
  Bitmaps& bitmaps = *bitmaps_;
  if (bitmaps.part == bitmaps.parts.size()) return {};
  std::array<uint32_t, 1024> lower;
  const size_t count = roaring_read_uint32_iterator(
      &bitmaps.iterator, lower.data(), std::min(out.size(), lower.size()));
  const Id upper = bitmaps.parts[bitmaps.part].upper;
  for (size_t i = 0; i < count; ++i) out[i] = upper | lower[i];
  if (!bitmaps.iterator.has_value) bitmaps.StartPart(bitmaps.part + 1);
  return {count, bitmaps.part == bitmaps.parts.size()};
}

}  // namespace trivium
