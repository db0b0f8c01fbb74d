#ifndef TRIVIUM_STORAGE_PACKED_DICTIONARY_H_
#define TRIVIUM_STORAGE_PACKED_DICTIONARY_H_

#include <cstdint>
#include <span>
#include <string>

#include "rdf/term.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array.h"

namespace trivium {

// The terms of a store, read in place. Ids follow the byte order of the keys.
// Thread-safe.
//
// Terms are front-coded in blocks, each against the block's first term rather
// than its predecessor, so that any term is two copies away.
class Dictionary {
 public:
  static constexpr uint64_t kBlockSize = 16;
  static constexpr size_t kMaxSharedPrefix = 255;

  Dictionary() = default;
  Dictionary(const Heap& heap, uint64_t offset);

  uint64_t size() const { return size_; }

  // kNoId if the store lacks the term.
  Id Find(TermView term) const;

  // The number of terms whose key is less than `key`.
  Id LowerBound(std::string_view key) const;

  TermTag TagOf(Id id) const;

  // The view points into `scratch`.
  TermView Decode(Id id, std::string& scratch) const;

  // Decodes many ids, much faster than one by one. The views point into
  // `scratch`; they are empty for ids that are not below size().
  void Decode(std::span<const Id> ids, std::string& scratch,
              TermView* terms) const;

 private:
  // Where a term is. Its first byte says how much of `head` comes before the
  // rest.
  struct Entry {
    const char* head;
    uint64_t offset;
    uint64_t size;
  };

  Entry Locate(uint64_t block_offset, Id id) const;
  // Appends the key to the first `used` bytes of `scratch`, growing it if need
  // be.
  TermView Copy(const Entry& entry, std::string& scratch, size_t used) const;

  const Heap* heap_ = nullptr;
  uint64_t size_ = 0;
  PackedArray blocks_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_DICTIONARY_H_
