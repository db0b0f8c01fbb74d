#include "runtime/spill_memory.h"

#include <sys/mman.h>

#include "runtime/temp_file.h"

namespace trivium {

void* SpillMemory::Allocate(size_t bytes) {
  // A smaller block is not worth a file.
  constexpr size_t kLeastMapped = size_t{64} << 10;
  const std::lock_guard lock(mutex_);
  if (bytes < kLeastMapped || held_ + bytes <= budget_) {
    void* block = ::operator new(bytes);
    held_ += bytes;
    return block;
  }
  return *maps_.insert(TempFile(TempDirectoryOr(directory_)).Map(bytes)).first;
}

void SpillMemory::Free(void* block, size_t bytes) {
  const std::lock_guard lock(mutex_);
  if (maps_.erase(block) > 0) {
    munmap(block, bytes);
  } else {
    held_ -= bytes;
    ::operator delete(block);
  }
}

}  // namespace trivium
