#include "tests/support/temp_directory.h"

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "runtime/error.h"

namespace trivium {

TempDirectory::TempDirectory()
    : path_(std::filesystem::temp_directory_path() / "trivium-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) {
    throw Error(Error::Cause::kIo, "cannot create " + path_);
  }
}

TempDirectory::~TempDirectory() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TempDirectory::Path(std::string_view name) const {
  return (path_ + '/').append(name);
}

std::string TempDirectory::Write(std::string_view name,
                                 std::string_view content) const {
  std::string path = Path(name);
  std::ofstream file(path, std::ios::binary);
  if (!(file << content << std::flush)) {
    throw Error(Error::Cause::kIo, "cannot write " + path);
  }
  return path;
}

std::string ReadFile(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw Error(Error::Cause::kNotFound, "cannot read " + path);
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

}  // namespace trivium
