#ifndef TRIVIUM_STORAGE_BASE_BUILD_H_
#define TRIVIUM_STORAGE_BASE_BUILD_H_

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "storage/heap.h"
#include "storage/manifest.h"
#include "storage/store.h"

namespace trivium {

// Writes a new base beside the current one, which readers keep seeing until
// Publish. Builds of one store take turns, across processes too. What an
// unfinished build wrote is erased by its destructor or by the next build.
class BaseBuild {
 public:
  // Updates wait for it too, unless it `allows_updates`. Then the caller must
  // hold Store::kBuildLock and write the statements of previous() and no
  // others, and Publish carries the updates over.
  BaseBuild(std::shared_ptr<Store> store, bool allows_updates);
  BaseBuild(const BaseBuild&) = delete;
  BaseBuild& operator=(const BaseBuild&) = delete;
  ~BaseBuild();

  // What the new base replaces, with its checksums verified.
  const Snapshot& previous() const { return *previous_; }

  // Each heap may be written on a thread of its own.
  HeapWriter& heap(HeapNumber number) { return outputs_[number]->writer; }

  // Makes the new base the store's, durably. `roots` are what the heaps'
  // DictionaryWriter and TrieWriters returned.
  void Publish(const std::array<uint64_t, kHeapCount>& roots, uint64_t quads,
               uint64_t new_blank_scopes);

 private:
  struct Output {
    HeapWriter writer;
    std::vector<std::string> pending;
    uint64_t stored = 0;
  };

  void AddChunk(HeapNumber number, std::string_view chunk);
  void StorePending(Transaction& transaction, HeapNumber number);
  void EraseOtherGenerations();

  std::shared_ptr<Store> store_;
  const Environment& environment_;
  std::optional<FileLock> against_builds_;
  std::optional<FileLock> against_updates_;
  std::optional<Snapshot> previous_;
  uint64_t generation_;
  std::array<std::optional<Output>, kHeapCount> outputs_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_BUILD_H_
