#ifndef TRIVIUM_RUNTIME_ALLOCATION_H_
#define TRIVIUM_RUNTIME_ALLOCATION_H_

#include <cstdint>

namespace trivium {

// What this thread has allocated and not freed, in a program whose operator new
// counts that. A thread that works for another moves its count there.
inline constinit thread_local int64_t allocated_bytes = 0;

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_ALLOCATION_H_
