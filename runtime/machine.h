#ifndef TRIVIUM_RUNTIME_MACHINE_H_
#define TRIVIUM_RUNTIME_MACHINE_H_

#include <cstddef>
#include <cstdint>
#include <string>

namespace trivium {

// The lowest limits of the control groups of this process.
struct GroupLimits {
  size_t memory_bytes = SIZE_MAX;
  size_t cores = SIZE_MAX;  // A quota of processor time, rounded up.
};
// Reads /proc and /sys below `root`.
GroupLimits ReadGroupLimits(const std::string& root);

// The machine's memory, or less if a control group or `ulimit` limits this
// process.
size_t UsableMemoryBytes();

// Gives freed memory back to the system, which the allocator may not.
void ReturnFreeMemory();

// The cores on which this process may run, or fewer if it has a quota.
size_t UsableCores();

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_MACHINE_H_
