#ifndef TRIVIUM_RUNTIME_ARENA_H_
#define TRIVIUM_RUNTIME_ARENA_H_

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

#include "runtime/spill_memory.h"

namespace trivium {

// Room for many short runs of bytes, which stay where they are. Not
// thread-safe.
class Arena {
 public:
  // It borrows `memory`, which may be null for the heap.
  explicit Arena(SpillMemory* memory = nullptr) : memory_(memory) {}

  char* Allocate(size_t bytes) {
    if (blocks_.empty() || bytes > blocks_.back().size() - used_)
      AddBlock(bytes);
    used_ += bytes;
    return blocks_.back().data() + used_ - bytes;
  }
  std::string_view Copy(std::string_view text) {
    char* copy = Allocate(text.size());
    return {copy, text.copy(copy, text.size())};
  }

  // Keeps the last block for what comes next.
  void Clear() {
    if (blocks_.size() > 1) blocks_.erase(blocks_.begin(), blocks_.end() - 1);
    used_ = 0;
  }

 private:
  static constexpr size_t kFirstBlock = 1024;
  static constexpr size_t kLargestBlock = size_t{16} << 20;

  void AddBlock(size_t bytes) {
    const size_t usual =
        blocks_.empty() ? kFirstBlock
                        : std::min(2 * blocks_.back().size(), kLargestBlock);
    SpillVector<char> block = MakeSpillVector<char>(memory_);
    block.resize(std::max(bytes, usual));
    blocks_.push_back(std::move(block));
    used_ = 0;
  }

  SpillMemory* memory_;
  std::vector<SpillVector<char>> blocks_;
  size_t used_ = 0;  // Of the last block.
};

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_ARENA_H_
