#ifndef TRIVIUM_TESTS_STORAGE_MEMORY_HEAP_H_
#define TRIVIUM_TESTS_STORAGE_MEMORY_HEAP_H_

#include <string_view>
#include <vector>

#include "storage/packed/heap.h"

namespace trivium {

// A heap whose chunks are separate allocations, so that a sanitizer notices any
// read past the end of one.
class MemoryHeap {
 public:
  HeapWriter& writer() { return writer_; }

  const Heap& Finish() {
    writer_.Finish();
    std::vector<const char*> starts;
    starts.reserve(chunks_.size());
    for (const auto& chunk : chunks_) starts.push_back(chunk.data());
    heap_ = Heap(starts);
    return heap_;
  }

 private:
  std::vector<std::vector<char>> chunks_;
  HeapWriter writer_{[this](std::string_view chunk) {
    chunks_.emplace_back(chunk.begin(), chunk.end());
  }};
  Heap heap_;
};

}  // namespace trivium

#endif  // TRIVIUM_TESTS_STORAGE_MEMORY_HEAP_H_
