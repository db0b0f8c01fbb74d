#ifndef TRIVIUM_SERVER_LIMITS_MEMORY_METER_H_
#define TRIVIUM_SERVER_LIMITS_MEMORY_METER_H_

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <new>

namespace trivium {

// The memory of all requests together.
struct MemoryPool {
  uint64_t limit_of_each;
  uint64_t limit;
  std::atomic<int64_t> used = 0;
  std::atomic<int64_t> users = 0;
};

// Measures what its thread allocates from now on. This file replaces the
// program's operator new for that, so no parser, search or operator can grow
// unseen. Small allocations are only counted, until Check. A large one that
// would pass a limit throws std::bad_alloc.
class MemoryMeter {
 public:
  enum class Excess { kNone, kOwn, kPool };

  explicit MemoryMeter(MemoryPool& pool);
  MemoryMeter(const MemoryMeter&) = delete;
  MemoryMeter& operator=(const MemoryMeter&) = delete;
  ~MemoryMeter();

  // Whether `more` bytes are within the limits. When the pool is full, only
  // those who hold at least the mean have to give way.
  bool Check(size_t more = 0);
  // Why that was false.
  Excess excess() const { return excess_; }

 private:
  MemoryPool& pool_;
  int64_t start_;
  int64_t reported_ = 0;  // To the pool.
  int64_t peak_ = 0;
  Excess excess_ = Excess::kNone;
};

}  // namespace trivium

#endif  // TRIVIUM_SERVER_LIMITS_MEMORY_METER_H_
