#ifndef TRIVIUM_TESTS_SUPPORT_SHARED_FILES_H_
#define TRIVIUM_TESTS_SUPPORT_SHARED_FILES_H_

#include <string>
#include <string_view>

namespace trivium {

// The path of an entry of ../shared, where outside test suites are kept.
std::string SharedPath(std::string_view name);

// Empty if that entry exists; otherwise says how to get it.
std::string MissingSharedMessage(std::string_view name);

// Whether the environment variable CI is set.
bool IsContinuousIntegration();

}  // namespace trivium

// Leaves a GoogleTest test if the entry is absent: as skipped, or in CI as
// failed.
#define TRIVIUM_REQUIRE_SHARED(name)                                     \
  if (const std::string missing = ::trivium::MissingSharedMessage(name); \
      !missing.empty()) {                                                \
    if (::trivium::IsContinuousIntegration()) FAIL() << missing;         \
    GTEST_SKIP() << missing;                                             \
  }

#endif  // TRIVIUM_TESTS_SUPPORT_SHARED_FILES_H_
