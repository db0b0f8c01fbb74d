#include "tests/support/shared_files.h"

#include <cstdlib>
#include <filesystem>

namespace trivium {

std::string SharedPath(std::string_view name) {
  return std::string("../shared/").append(name);
}

std::string MissingSharedMessage(std::string_view name) {
  const std::string path = SharedPath(name);
  if (std::filesystem::exists(path)) return {};
  if (name.starts_with("w3c")) {
    return path +
           " is absent. Get it with: git clone "
           "https://github.com/w3c/rdf-tests ../shared/w3c && "
           "git -C ../shared/w3c checkout ad541a5";
  }
  return path +
         " is absent. Put the query sets of github.com/MillenniumDB/WDBench "
         "and github.com/dice-group/c2rpqs-benchmark into ../shared/wdbench";
}

bool IsContinuousIntegration() { return std::getenv("CI") != nullptr; }

}  // namespace trivium
