#ifndef TRIVIUM_STORAGE_PACKED_DICTIONARY_H_
#define TRIVIUM_STORAGE_PACKED_DICTIONARY_H_

#include <cstdint>
#include <span>
#include <string>

#include <vector>
#include "rdf/term.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array.h"
#include "storage/packed/term_columns.h"

namespace trivium {

// The terms of a store, read in place. Ids follow the terms' order keys; see
// rdf/xsd/sort_key.h. In format 1 they follow the keys. Thread-safe.
//
// Terms are front-coded in blocks, each against the block's first term rather
// than its predecessor, so that any term is two copies away.
class Dictionary {
 public:
  static constexpr uint64_t kBlockSize = 16;
  static constexpr size_t kMaxSharedPrefix = 255;

  Dictionary() = default;
  Dictionary(const Heap& heap, uint64_t offset, uint64_t format);

  uint64_t size() const { return size_; }

  const TermColumns& columns() const { return columns_; }

  // kNoId if the store lacks the term. The case of a language tag does not
  // matter.
  Id Find(TermView term) const;
  // The ids of the term in any case of its language tag. Only format 1 can have
  // several.
  std::vector<Id> Spellings(TermView term) const;
  // The number of ordered ids whose order key is less than `key`.
  Id LowerBound(std::string_view key) const;

  TermTag TagOf(Id id) const;

  // The view points into `scratch`.
  TermView Decode(Id id, std::string& scratch) const;

  // Decodes many ids, much faster than one by one. The views point into
  // `scratch`; they are empty for ids that are not below size(), and for terms
  // that take more than about `longest` bytes.
  void Decode(std::span<const Id> ids, std::string& scratch, TermView* terms,
              uint64_t longest = ~uint64_t{0}) const;

 private:
  // Where a term is. Its first byte says how much of `head` comes before the
  // rest.
  struct Entry {
    const char* head;
    uint64_t offset;
    uint64_t size;
  };

  // The first id in the range for which `is_less` fails.
  template <typename IsLess>
  Id Search(IdRange range, IsLess is_less) const;
  // For format 1: the number of terms whose key is less than `key`.
  Id CountKeysBelow(std::string_view key) const;
  Entry Locate(uint64_t block_offset, Id id) const;
  // Appends the key to the first `used` bytes of `scratch`, growing it if need
  // be.
  TermView Copy(Id id, const Entry& entry, std::string& scratch,
                size_t used) const;
  // Writes the entry's text, and up to Heap::kPadding bytes more. Returns its
  // end.
  char* CopyText(const Entry& entry, char* out) const;

  const Heap* heap_ = nullptr;
  uint64_t size_ = 0;
  PackedArray blocks_;
  TermColumns columns_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_DICTIONARY_H_
