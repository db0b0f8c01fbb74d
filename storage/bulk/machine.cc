#include "storage/bulk/machine.h"

#include <malloc.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <future>
#include <string>
#include <vector>

namespace trivium {
namespace {

// Lowers `bytes` to the limits of a control group and of those above it.
void ApplyLimits(const std::string& mount, std::string group, const char* file,
                 size_t& bytes) {
  for (;; group.resize(group.rfind('/'))) {
    size_t limit = 0;
    if (std::ifstream(mount + group + file) >> limit) {
      bytes = std::min(bytes, limit);
    }
    if (!group.starts_with('/')) return;
  }
}

size_t FindUsableMemory() {
  size_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  std::ifstream groups("/proc/self/cgroup");
  // Each line is "number:controllers:path"; version 2 names no controller.
  for (std::string line; std::getline(groups, line);) {
    const std::string group =
        line.substr(line.find(':', line.find(':') + 1) + 1);
    if (line.starts_with("0::")) {
      ApplyLimits("/sys/fs/cgroup", group, "/memory.max", bytes);
    } else if (line.find(":memory:") != line.npos) {
      ApplyLimits("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes",
                  bytes);
    }
  }
  return bytes;
}

}  // namespace

size_t UsableMemoryBytes() {
  static const size_t kBytes = FindUsableMemory();
  return kBytes;
}

void ReturnFreeMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

size_t UsableCores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) != 0) return 1;
  return CPU_COUNT(&cores);
}

void RunTasks(size_t count, bool in_parallel,
              absl::FunctionRef<void(size_t)> task) {
  // With both policies, a task that gets no thread runs in get().
  const std::launch policy = in_parallel
                                 ? std::launch::async | std::launch::deferred
                                 : std::launch::deferred;
  std::vector<std::future<void>> others;
  for (size_t i = 1; i < count; ++i) {
    others.push_back(std::async(policy, task, i));
  }
  if (count > 0) task(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace trivium
