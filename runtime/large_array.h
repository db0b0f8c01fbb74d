#ifndef TRIVIUM_RUNTIME_LARGE_ARRAY_H_
#define TRIVIUM_RUNTIME_LARGE_ARRAY_H_

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace trivium {

// Asks the system for huge pages. Random reads in an array of many megabytes
// otherwise spend most of their time on finding the page.
template <typename T>
struct HugePageAllocator {
  using value_type = T;

  HugePageAllocator() = default;
  template <typename Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}

  // NOLINTNEXTLINE(readability-identifier-naming): the standard's name.
  T* allocate(size_t count) {
    constexpr size_t kHugePage = size_t{2} << 20;
    T* const array = std::allocator<T>().allocate(count);
    void* begin = array;
    size_t bytes = count * sizeof(T);
    if (std::align(kHugePage, kHugePage, begin, bytes) != nullptr)
      madvise(begin, bytes - bytes % kHugePage, MADV_HUGEPAGE);
    return array;
  }
  // NOLINTNEXTLINE(readability-identifier-naming): the standard's name.
  void deallocate(T* array, size_t count) {
    std::allocator<T>().deallocate(array, count);
  }
  bool operator==(const HugePageAllocator&) const = default;
};

template <typename T>
using LargeArray = std::vector<T, HugePageAllocator<T>>;

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_LARGE_ARRAY_H_
