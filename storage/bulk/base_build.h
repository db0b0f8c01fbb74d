#ifndef TRIVIUM_STORAGE_BULK_BASE_BUILD_H_
#define TRIVIUM_STORAGE_BULK_BASE_BUILD_H_

#include <array>
#include <cstdint>
#include <mutex>
#include <optional>

#include "storage/file/environment.h"
#include "storage/indexes/index_kinds.h"
#include "storage/packed/heap.h"
#include "storage/records/manifest.h"

namespace trivium {

// Writes the chunks of a base into a new, private file, which it borrows.
class BaseBuild {
 public:
  BaseBuild(const Environment& file, uint64_t generation);
  BaseBuild(const BaseBuild&) = delete;
  BaseBuild& operator=(const BaseBuild&) = delete;

  // Each heap may be written on a thread of its own.
  HeapWriter& heap(HeapNumber number) { return *heaps_[number]; }

  // `roots` are what the heaps' DictionaryWriter and TrieWriters returned.
  // It adds the optional `indexes`, and returns a manifest that has only the
  // base's own numbers.
  Manifest Finish(const std::array<uint64_t, kIndexHeap>& roots, uint64_t quads,
                  uint64_t indexes, const IndexWorkspace& workspace);

 private:
  void AddChunk(HeapNumber number, std::string_view chunk);

  const Environment& file_;
  std::mutex writing_;
  Manifest manifest_;
  std::array<std::optional<HeapWriter>, kHeapCount> heaps_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_BASE_BUILD_H_
