#include "storage/packed/dictionary.h"

#include <absl/strings/ascii.h>
#include <algorithm>
#include <array>
#include <cstring>
#include "rdf/same_term.h"
#include "rdf/xsd/sort_key.h"

namespace trivium {

Dictionary::Dictionary(const Heap& heap, uint64_t offset, uint64_t format)
    : heap_(&heap) {
  HeaderReader header(heap, offset);
  size_ = header.Number();
  blocks_ = PackedArray(header);
  if (format > 1) {
    columns_ = TermColumns(header);
    return;
  }
  const auto first = [this](TermTag tag) {
    return CountKeysBelow(Term::Tagged(tag, "").view().key());
  };
  columns_ = TermColumns(first(TermTag::kIri), first(TermTag::kString));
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

[[gnu::always_inline]] inline char* Dictionary::CopyText(const Entry& entry,
                                                         char* out) const {
  const char* bytes = heap_->At(entry.offset);
  const size_t prefix = static_cast<uint8_t>(bytes[0]);
  const size_t suffix = entry.size - 1;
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
  return out + prefix + suffix;
}

[[gnu::always_inline]] inline TermView Dictionary::Copy(Id id,
                                                        const Entry& entry,
                                                        std::string& scratch,
                                                        size_t used) const {
  // No form has a longer prefix, or a longer suffix.
  constexpr size_t kLongestAffix = 64;
  const size_t needed = used + static_cast<uint8_t>(*heap_->At(entry.offset)) +
                        entry.size + 2 * kLongestAffix + Heap::kPadding;
  if (needed > scratch.size()) [[unlikely]] {
    scratch.resize(2 * needed);
  }
  char* const begin = scratch.data() + used;
  if (!columns_.HasForm(id)) return TermView({begin, CopyText(entry, begin)});

  // Most literals are strings, whose prefix is one byte and whose suffix is
  // empty.
  const bool is_string = id >= columns_.Run(xsd::ValueKind::kString).begin;
  const LiteralForm& form = columns_.FormOf(
      is_string ? xsd::ValueKind::kString : columns_.KindOf(id), id);
  *begin = form.prefix[0];
  if (form.prefix.size() > 1) std::ranges::copy(form.prefix, begin);
  char* end = CopyText(entry, begin + form.prefix.size());
  for (const char c : form.suffix) *end++ = c;
  return TermView({begin, end});
}

template <typename IsLess>
Id Dictionary::Search(IdRange range, IsLess is_less) const {
  std::string scratch;
  while (range.size() > 0) {
    const Id middle = range.begin + range.size() / 2;
    if (is_less(Decode(middle, scratch))) {
      range.begin = middle + 1;
    } else {
      range.end = middle;
    }
  }
  return range.begin;
}

Id Dictionary::CountKeysBelow(std::string_view key) const {
  return Search({0, size_}, [key](TermView term) { return term.key() < key; });
}

Id Dictionary::LowerBound(std::string_view key) const {
  std::string scratch;
  return Search(columns_.Run(xsd::KindOfKey(key)), [&](TermView term) {
    return xsd::OrderKeyOf(term, scratch) < key;
  });
}

Id Dictionary::Find(TermView term) const {
  std::string scratch;
  if (term.is_literal() && columns_.ordered_size() < size_) {
    const Id id = CountKeysBelow(term.key());
    if (id < size_ && Decode(id, scratch) == term) return id;
    if (term.tag() != TermTag::kLangString) return kNoId;
    const std::vector<Id> spellings = Spellings(term);
    return spellings.empty() ? kNoId : spellings[0];
  }
  std::string key;
  const Id id = LowerBound(xsd::IdentityOf(xsd::OrderKeyOf(term, key)));
  return id < size_ && IsSameTerm(Decode(id, scratch), term) ? id : kNoId;
}

std::vector<Id> Dictionary::Spellings(TermView term) const {
  std::vector<Id> spellings;
  if (columns_.ordered_size() == size_ || term.tag() != TermTag::kLangString) {
    if (const Id id = Find(term); id != kNoId) spellings.push_back(id);
    return spellings;
  }
  const std::string language(term.lang_dir());
  const auto bound = [&](const std::string& spelling) {
    return CountKeysBelow(
        Term::LangString(term.value(), spelling).view().key());
  };
  std::string scratch;
  const Id end = bound(absl::AsciiStrToLower(language) + '\0');
  for (Id id = bound(absl::AsciiStrToUpper(language)); id < end; ++id) {
    if (IsSameTerm(Decode(id, scratch), term)) spellings.push_back(id);
  }
  return spellings;
}

TermTag Dictionary::TagOf(Id id) const {
  if (id < columns_.Run(xsd::ValueKind::kIri).end)
    return id < columns_.Run(xsd::ValueKind::kIri).begin ? TermTag::kBlank
                                                         : TermTag::kIri;
  if (columns_.HasForm(id)) return columns_.FormOf(columns_.KindOf(id), id).tag;
  const Entry entry = Locate(blocks_[id / kBlockSize], id);
  const char* bytes = heap_->At(entry.offset);
  return static_cast<TermTag>(bytes[0] != 0 ? entry.head[0] : bytes[1]);
}

TermView Dictionary::Decode(Id id, std::string& scratch) const {
  return Copy(id, Locate(blocks_[id / kBlockSize], id), scratch, 0);
}

void Dictionary::Decode(std::span<const Id> ids, std::string& scratch,
                        TermView* terms, uint64_t longest) const {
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
      terms[first + i] = group[i] < size_ && entries[i].size <= longest
                             ? Copy(group[i], entries[i], scratch, used)
                             : TermView();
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
