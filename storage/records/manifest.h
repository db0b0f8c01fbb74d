#ifndef TRIVIUM_STORAGE_RECORDS_MANIFEST_H_
#define TRIVIUM_STORAGE_RECORDS_MANIFEST_H_

#include <array>
#include <cstddef>
#include <cstdint>

namespace trivium {

// Raised with every change to what is stored; see docs/storage-format.md.
inline constexpr uint64_t kFormatVersion = 2;

// The heaps of a base. The values are part of the storage format.
enum HeapNumber : uint8_t {
  kDictionaryHeap,
  kForwardHeap,
  kBackwardHeap,
  kIndexHeap
};
inline constexpr std::array kHeaps = {kDictionaryHeap, kForwardHeap,
                                      kBackwardHeap, kIndexHeap};
inline constexpr size_t kHeapCount = kHeaps.size();

// The root of a store. Writing it is what makes a change visible.
struct Manifest {
  // That of the base, which only a rebuild changes. It is first in every
  // format.
  uint64_t format = kFormatVersion;
  // Names the chunks of the base; 0 while there is none.
  uint64_t generation = 0;
  std::array<uint64_t, kHeapCount> chunk_counts = {};
  // In each heap, the offset of its Dictionary, Tries or OptionalIndexes. The
  // last heap may be empty.
  std::array<uint64_t, kHeapCount> roots = {};
  uint64_t quads = 0;
  // How many scopes for blank nodes have been given out, one to each file.
  uint64_t blank_scopes = 0;
  // Raised by every change.
  uint64_t version = 0;
  // Statements that were inserted or deleted since the base was built.
  uint64_t delta_quads = 0;
  // Terms that were appended since then.
  uint64_t delta_terms = 0;
  uint64_t delta_checksum = 0;
  // The IndexKinds that the base has.
  uint64_t indexes = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_RECORDS_MANIFEST_H_
