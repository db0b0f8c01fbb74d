#include "runtime/machine.h"

#include <filesystem>
#include <fstream>
#include <map>
#include <string>

#include "gtest/gtest.h"
#include "tests/support/temp_directory.h"

namespace trivium {
namespace {

GroupLimits LimitsOf(const std::string& groups,
                     const std::map<std::string, std::string>& files) {
  const TempDirectory root;
  const auto write = [&](const std::string& name, const std::string& text) {
    const std::filesystem::path path = root.Path(name);
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text << '\n';
  };
  write("proc/self/cgroup", groups);
  for (const auto& [name, text] : files) write("sys/fs/cgroup/" + name, text);
  return ReadGroupLimits(root.path());
}

TEST(GroupLimits, AreTheLowestOnTheWayToTheRoot) {
  const GroupLimits limits =
      LimitsOf("0::/a/b", {{"a/b/memory.max", "max"},
                           {"a/memory.max", "9000"},
                           {"a/b/memory.high", "7000"},
                           {"a/b/cpu.max", "max 100000"},
                           {"cpu.max", "250000 100000"}});
  EXPECT_EQ(limits.memory_bytes, 7000);
  EXPECT_EQ(limits.cores, 3);
}

TEST(GroupLimits, AreReadFromTheFirstVersionToo) {
  const GroupLimits limits =
      LimitsOf("3:cpuset:/x\n2:cpu,cpuacct:/a\n1:memory:/b",
               {{"cpu/a/cpu.cfs_quota_us", "50000"},
                {"cpu/a/cpu.cfs_period_us", "100000"},
                {"cpu/cpu.cfs_quota_us", "-1"},
                {"cpu/cpu.cfs_period_us", "100000"},
                {"memory/b/memory.limit_in_bytes", "5000"}});
  EXPECT_EQ(limits.memory_bytes, 5000);
  EXPECT_EQ(limits.cores, 1);
  EXPECT_EQ(LimitsOf("0::/", {}).cores, SIZE_MAX);
}

}  // namespace
}  // namespace trivium
