#include "storage/packed/dictionary.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace trivium {

Dictionary::Dictionary(const Heap& heap, uint64_t offset) : heap_(&heap) {
  HeaderReader header(heap, offset);
  size_ = header.Number();
  blocks_ = PackedArray(header);
}

// A block is a byte that gives a width, kBlockSize ends of that width, and the
// entries. An entry is a byte that gives the shared prefix, and the suffix.
inline Dictionary::Entry Dictionary::Locate(uint64_t block_offset,
                                            Id id) const {
  const char* block = heap_->At(block_offset);
  const uint64_t width = static_cast<uint8_t>(block[0]);
  const uint64_t mask = ~uint64_t{0} >> (64 - 8 * width);
  const uint64_t slot = id % kBlockSize;
  const uint64_t begin =
      slot == 0 ? 0 : Load64(block + 1 + (slot - 1) * width) & mask;
  const uint64_t end = Load64(block + 1 + slot * width) & mask;
  const uint64_t entries = 1 + kBlockSize * width;
  return {block + entries + 1, block_offset + entries + begin, end - begin};
}

[[gnu::always_inline]] inline TermView Dictionary::Copy(const Entry& entry,
                                                        std::string& scratch,
                                                        size_t used) const {
  const char* bytes = heap_->At(entry.offset);
  const size_t prefix = static_cast<uint8_t>(bytes[0]);
  const size_t suffix = entry.size - 1;
  const size_t needed = used + prefix + suffix + Heap::kPadding;
  if (needed > scratch.size()) [[unlikely]] {
    scratch.resize(2 * needed);
  }
  char* out = scratch.data() + used;
  // Copies of a fixed size compile to a few moves.
  constexpr size_t kShortSuffix = 16;
  if (prefix <= Heap::kPadding) {
    std::memcpy(out, entry.head, Heap::kPadding);
  } else {
    std::memcpy(out, entry.head, prefix);
  }
  if (suffix <= kShortSuffix) {
    std::memcpy(out + prefix, bytes + 1, kShortSuffix);
  } else if (suffix <= Heap::kPadding) {
    std::memcpy(out + prefix, bytes + 1, Heap::kPadding);
  } else {
    heap_->Copy(entry.offset + 1, suffix, out + prefix);
  }
  return TermView({out, prefix + suffix});
}

Id Dictionary::LowerBound(std::string_view key) const {
  std::string scratch;
  Id begin = 0;
  for (Id end = size_; begin < end;) {
    const Id middle = begin + (end - begin) / 2;
    if (Decode(middle, scratch).key() < key) {
      begin = middle + 1;
    } else {
      end = middle;
    }
  }
  return begin;
}

Id Dictionary::Find(TermView term) const {
  const Id id = LowerBound(term.key());
  std::string scratch;
  return id < size_ && Decode(id, scratch) == term ? id : kNoId;
}

TermTag Dictionary::TagOf(Id id) const {
  const Entry entry = Locate(blocks_[id / kBlockSize], id);
  const char* bytes = heap_->At(entry.offset);
  return static_cast<TermTag>(bytes[0] != 0 ? entry.head[0] : bytes[1]);
}

TermView Dictionary::Decode(Id id, std::string& scratch) const {
  return Copy(Locate(blocks_[id / kBlockSize], id), scratch, 0);
}

void Dictionary::Decode(std::span<const Id> ids, std::string& scratch,
                        TermView* terms) const {
  // A term is three dependent loads away. Taking each step for a whole group
  // lets the cache misses overlap.
  constexpr size_t kGroup = 96;
  std::array<Entry, kGroup> entries;

  const size_t capacity = scratch.size();
  size_t used = 0;
  for (size_t first = 0; first < ids.size(); first += kGroup) {
    const auto group = ids.subspan(first, std::min(kGroup, ids.size() - first));
    for (const Id id : group) {
      if (id < size_) blocks_.Prefetch(id / kBlockSize);
    }
    for (size_t i = 0; i < group.size(); ++i) {
      if (group[i] >= size_) continue;
      entries[i].offset = blocks_[group[i] / kBlockSize];
      __builtin_prefetch(heap_->At(entries[i].offset));
      __builtin_prefetch(heap_->At(entries[i].offset) + 64);
    }
    for (size_t i = 0; i < group.size(); ++i) {
      if (group[i] >= size_) continue;
      entries[i] = Locate(entries[i].offset, group[i]);
      __builtin_prefetch(heap_->At(entries[i].offset));
      __builtin_prefetch(heap_->At(entries[i].offset) + 64);
    }
    for (size_t i = 0; i < group.size(); ++i) {
      terms[first + i] =
          group[i] < size_ ? Copy(entries[i], scratch, used) : TermView();
      used += terms[first + i].key().size();
    }
  }
  if (scratch.size() == capacity) return;
  // Growing has moved the earlier terms.
  const char* next = scratch.data();
  for (TermView& term : std::span(terms, ids.size())) {
    term = TermView({next, term.key().size()});
    next += term.key().size();
  }
}

}  // namespace trivium
