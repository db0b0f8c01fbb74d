#ifndef TRIVIUM_STORAGE_BULK_MACHINE_H_
#define TRIVIUM_STORAGE_BULK_MACHINE_H_

#include <cstddef>

#include "absl/functional/function_ref.h"

namespace trivium {

// The machine's memory, or less if a control group limits this process.
size_t UsableMemoryBytes();

// Gives freed memory back to the system, which the allocator may not.
void ReturnFreeMemory();

// The cores on which this process may run.
size_t UsableCores();

// Calls `task` with each number below `count`: at once if `in_parallel`, with 0
// on the calling thread, and otherwise one after another. If any throws, so
// does this, once none is running.
void RunTasks(size_t count, bool in_parallel,
              absl::FunctionRef<void(size_t)> task);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_MACHINE_H_
