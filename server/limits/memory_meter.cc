#include "server/limits/memory_meter.h"

#include <malloc.h>

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <utility>

#include "runtime/machine.h"
#include "runtime/pool.h"

namespace trivium {
namespace {

constexpr std::align_val_t kUsualAlignment{alignof(std::max_align_t)};
constexpr int64_t kLargeBytes = int64_t{1} << 20;
// After so much, the allocator is asked to give back what is free.
constexpr int64_t kHugeBytes = int64_t{128} << 20;

[[gnu::tls_model("initial-exec")]] thread_local MemoryMeter* current = nullptr;

}  // namespace

MemoryMeter::MemoryMeter(MemoryPool& pool)
    : pool_(pool), start_(allocated_bytes) {
  current = this;
}

MemoryMeter::~MemoryMeter() {
  current = nullptr;
  if (reported_ == 0) return;
  pool_.used -= reported_;
  --pool_.users;
  if (peak_ >= kHugeBytes) ReturnFreeMemory();
}

bool MemoryMeter::Check(size_t more) {
  const uint64_t held = std::max<int64_t>(allocated_bytes - start_, 1);
  if (more > pool_.limit_of_each || held + more > pool_.limit_of_each) {
    excess_ = Excess::kOwn;
    return false;
  }
  const auto own = static_cast<int64_t>(held + more);
  peak_ = std::max(peak_, own);
  if (reported_ == 0) ++pool_.users;
  const int64_t used = pool_.used += own - std::exchange(reported_, own);
  if (std::cmp_less_equal(used, pool_.limit) || own < kLargeBytes ||
      own * pool_.users < used) {
    return true;
  }
  excess_ = Excess::kPool;
  return false;
}

}  // namespace trivium

void* operator new(size_t size, std::align_val_t alignment) {
  using namespace trivium;  // NOLINT(google-build-using-namespace)
  if (size >= kLargeBytes && current != nullptr && !current->Check(size))
    throw std::bad_alloc();
  size = std::max<size_t>(size, 1);
  void* memory = alignment <= kUsualAlignment
                     ? std::malloc(size)
                     : memalign(static_cast<size_t>(alignment), size);
  if (memory == nullptr) throw std::bad_alloc();
  allocated_bytes += static_cast<int64_t>(malloc_usable_size(memory));
  return memory;
}

void* operator new(size_t size) {
  return operator new(size, trivium::kUsualAlignment);
}

void operator delete(void* memory) noexcept {
  trivium::allocated_bytes -= static_cast<int64_t>(malloc_usable_size(memory));
  std::free(memory);
}

void operator delete(void* memory, size_t /*size*/) noexcept {
  operator delete(memory);
}

void operator delete(void* memory, std::align_val_t /*alignment*/) noexcept {
  operator delete(memory);
}

void operator delete(void* memory, size_t /*size*/,
                     std::align_val_t /*alignment*/) noexcept {
  operator delete(memory);
}
