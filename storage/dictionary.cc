#include "storage/dictionary.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace trivium {
namespace {

void Reserve(std::string& scratch, size_t size) {
  size += Heap::kPadding;
  if (scratch.size() < size) scratch.resize(std::max(size, scratch.size() * 2));
}

}  // namespace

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
  const uint64_t entry = block_offset + entries + begin;
  return {.prefix = block + entries + 1,
          .prefix_size = static_cast<uint8_t>(*heap_->At(entry)),
          .suffix = entry + 1,
          .suffix_size = end - begin - 1};
}

inline void Dictionary::Copy(const Entry& entry, char* out) const {
  // Copies of a fixed size compile to a few moves and no branch.
  if (entry.prefix_size <= Heap::kPadding) {
    std::memcpy(out, entry.prefix, Heap::kPadding);
  } else {
    std::memcpy(out, entry.prefix, entry.prefix_size);
  }
  out += entry.prefix_size;
  if (entry.suffix_size <= Heap::kPadding) {
    std::memcpy(out, heap_->At(entry.suffix), Heap::kPadding);
  } else {
    heap_->Copy(entry.suffix, entry.suffix_size, out);
  }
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
  return static_cast<TermTag>(entry.prefix_size > 0 ? *entry.prefix
                                                    : *heap_->At(entry.suffix));
}

TermView Dictionary::Decode(Id id, std::string& scratch) const {
  const Entry entry = Locate(blocks_[id / kBlockSize], id);
  Reserve(scratch, entry.size());
  Copy(entry, scratch.data());
  return TermView({scratch.data(), entry.size()});
}

void Dictionary::Decode(std::span<const Id> ids, std::string& scratch,
                        TermView* terms) const {
  // Going over a group step by step lets its cache misses overlap.
  constexpr size_t kGroup = 64;
  std::array<uint64_t, kGroup> offsets;
  size_t used = 0;
  bool moved = false;
  for (size_t first = 0; first < ids.size(); first += kGroup) {
    const auto group = ids.subspan(first, std::min(kGroup, ids.size() - first));
    for (size_t i = 0; i < group.size(); ++i) {
      if (group[i] >= size_) continue;
      offsets[i] = blocks_[group[i] / kBlockSize];
      __builtin_prefetch(heap_->At(offsets[i]));
      __builtin_prefetch(heap_->At(offsets[i]) + 64);
    }
    for (size_t i = 0; i < group.size(); ++i) {
      if (group[i] >= size_) {
        terms[first + i] = TermView();
        continue;
      }
      const Entry entry = Locate(offsets[i], group[i]);
      if (used + entry.size() + Heap::kPadding > scratch.size()) {
        Reserve(scratch, used + entry.size());
        moved = true;
      }
      Copy(entry, scratch.data() + used);
      terms[first + i] = TermView({scratch.data() + used, entry.size()});
      used += entry.size();
    }
  }
  if (!moved) return;
  const char* next = scratch.data();
  for (TermView& term : std::span(terms, ids.size())) {
    term = TermView({next, term.key().size()});
    next += term.key().size();
  }
}

}  // namespace trivium
