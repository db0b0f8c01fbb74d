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
  explicit BaseBuild(const std::shared_ptr<Store>& store);
  BaseBuild(const BaseBuild&) = delete;
  BaseBuild& operator=(const BaseBuild&) = delete;
  ~BaseBuild();

  // What the new base replaces, with its checksums verified.
  const Snapshot& previous() const { return previous_; }

  // Each heap may be written on a thread of its own.
  HeapWriter& heap(HeapNumber number) { return outputs_[number]->writer; }

  // Makes the new base the store's, durably. `roots` are what the heaps'
  // DictionaryWriter and TrieWriters returned.
  void Publish(const std::array<uint64_t, kHeapCount>& roots, uint64_t quads,
               uint64_t blank_scopes);

 private:
  class WriterLock {
   public:
    explicit WriterLock(const std::string& directory);
    WriterLock(const WriterLock&) = delete;
    WriterLock& operator=(const WriterLock&) = delete;
    ~WriterLock();

   private:
    int descriptor_;
  };

  struct Output {
    HeapWriter writer;
    std::vector<std::string> pending;
    uint64_t stored = 0;
  };

  void AddChunk(HeapNumber number, std::string_view chunk);
  void StorePending(Transaction& transaction, HeapNumber number);
  void EraseOtherGenerations(uint64_t kept);

  const Environment& environment_;
  WriterLock lock_;
  Snapshot previous_;
  uint64_t generation_;
  std::array<std::optional<Output>, kHeapCount> outputs_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BASE_BUILD_H_
