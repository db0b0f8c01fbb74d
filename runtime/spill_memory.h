#ifndef TRIVIUM_RUNTIME_SPILL_MEMORY_H_
#define TRIVIUM_RUNTIME_SPILL_MEMORY_H_

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <set>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace trivium {

// Memory for what must be read at random and may outgrow a budget. Past that,
// large blocks are maps of temporary files, which the system pages out as it
// sees fit. Thread-safe.
class SpillMemory {
 public:
  // An empty `directory` is the system's.
  SpillMemory(uint64_t budget, std::string directory)
      : budget_(budget), directory_(std::move(directory)) {}

  void* Allocate(size_t bytes);
  void Free(void* block, size_t bytes);

 private:
  uint64_t budget_;
  std::string directory_;
  std::mutex mutex_;
  uint64_t held_ = 0;
  std::set<void*> maps_;
};

// Allocates from a SpillMemory, which it borrows, or without one from the heap.
// Unlike the usual allocator, it leaves new numbers uninitialised.
template <typename T>
struct SpillAllocator {
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;

  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer.
  static constexpr size_t kBytes = sizeof(T);

  SpillAllocator() = default;
  explicit SpillAllocator(SpillMemory* from) : memory(from) {}
  template <typename Other>
  explicit SpillAllocator(const SpillAllocator<Other>& other)
      : memory(other.memory) {}

  T* allocate(size_t count) {
    const size_t bytes = count * kBytes;
    return static_cast<T*>(memory ? memory->Allocate(bytes)
                                  : ::operator new(bytes));
  }
  void deallocate(T* block, size_t count) {
    void* const bytes = static_cast<void*>(block);
    memory ? memory->Free(bytes, count * kBytes) : ::operator delete(bytes);
  }
  void construct(T* place) { ::new (static_cast<void*>(place)) T; }

  friend bool operator==(SpillAllocator, SpillAllocator) = default;

  SpillMemory* memory = nullptr;
};

template <typename T>
using SpillVector = std::vector<T, SpillAllocator<T>>;

template <typename T>
SpillVector<T> MakeSpillVector(SpillMemory* memory) {
  return SpillVector<T>(SpillAllocator<T>(memory));
}

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_SPILL_MEMORY_H_
