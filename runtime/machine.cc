#include "runtime/machine.h"

#include <malloc.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "absl/functional/function_ref.h"
#include "absl/strings/match.h"
#include "absl/strings/str_split.h"

namespace trivium {
namespace {

// Calls `visit` with the folder of each control group that has this process and
// the controller, and of those above them.
void ForEachGroup(const std::string& root, const std::string& controller,
                  absl::FunctionRef<void(const std::string&)> visit) {
  std::ifstream groups(root + "/proc/self/cgroup");
  // Each line is "number:controllers:path"; version 2 names no controller.
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields =
        absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() < 3) continue;
    std::string mount = root + "/sys/fs/cgroup";
    if (!fields[1].empty()) {
      if (!absl::StrContains(',' + fields[1] + ',', ',' + controller + ','))
        continue;
      mount += '/' + controller;
    }
    for (std::string group = fields[2];; group.resize(group.rfind('/'))) {
      visit(mount + group);
      if (!group.starts_with('/')) break;
    }
  }
}

}  // namespace

GroupLimits ReadGroupLimits(const std::string& root) {
  GroupLimits limits;
  // Where there is no limit, a file has "max" or -1.
  ForEachGroup(root, "memory", [&](const std::string& group) {
    for (const char* file :
         {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
      if (size_t bytes = 0; std::ifstream(group + file) >> bytes)
        limits.memory_bytes = std::min(limits.memory_bytes, bytes);
    }
  });
  ForEachGroup(root, "cpu", [&](const std::string& group) {
    int64_t quota = 0;
    int64_t period = 0;
    std::ifstream(group + "/cpu.max") >> quota >> period;
    std::ifstream(group + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(group + "/cpu.cfs_period_us") >> period;
    if (quota > 0 && period > 0)
      limits.cores =
          std::min<size_t>(limits.cores, (quota + period - 1) / period);
  });
  return limits;
}

size_t UsableMemoryBytes() {
  static const size_t kBytes = [] {
    size_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
      if (rlimit limit = {}; getrlimit(resource, &limit) == 0)
        bytes = std::min<size_t>(bytes, limit.rlim_cur);
    }
    return std::min(bytes, ReadGroupLimits("").memory_bytes);
  }();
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
  static const size_t kQuota = ReadGroupLimits("").cores;
  return std::min<size_t>(CPU_COUNT(&cores), kQuota);
}

}  // namespace trivium
