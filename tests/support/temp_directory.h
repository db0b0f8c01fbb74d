#ifndef TRIVIUM_TESTS_SUPPORT_TEMP_DIRECTORY_H_
#define TRIVIUM_TESTS_SUPPORT_TEMP_DIRECTORY_H_

#include <string>
#include <string_view>

namespace trivium {

// A new, empty directory, removed with all in it by the destructor.
class TempDirectory {
 public:
  TempDirectory();
  TempDirectory(const TempDirectory&) = delete;
  TempDirectory& operator=(const TempDirectory&) = delete;
  ~TempDirectory();

  const std::string& path() const { return path_; }

  // The path of an entry, which need not exist.
  std::string Path(std::string_view name) const;

  // Creates or replaces a file, and returns its path.
  std::string Write(std::string_view name, std::string_view content) const;

 private:
  std::string path_;
};

// The whole content of any file.
std::string ReadFile(const std::string& path);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_SUPPORT_TEMP_DIRECTORY_H_
