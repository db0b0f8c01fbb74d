#ifndef TRIVIUM_RUNTIME_TEMP_FILE_H_
#define TRIVIUM_RUNTIME_TEMP_FILE_H_

#include <cstdint>
#include <string>

namespace trivium {

// Scratch space on disk. The file has no name, so it vanishes with the process
// however that ends. Failures are kIo.
class TempFile {
 public:
  explicit TempFile(const std::string& directory);
  TempFile(const TempFile&) = delete;
  TempFile& operator=(const TempFile&) = delete;
  ~TempFile();

  uint64_t size() const { return size_; }

  void Append(const void* bytes, size_t length);

  // Safe on several threads at once.
  void Read(uint64_t offset, void* out, size_t length) const;

  // Makes the file so long, with its room reserved, and maps it for reading and
  // writing. The map outlasts this, until munmap.
  void* Map(size_t length);

 private:
  [[noreturn]] void Fail(const char* action) const;

  std::string directory_;
  int descriptor_ = -1;
  uint64_t size_ = 0;
};

// `named`, or if that is empty, the system's directory for temporary files.
std::string TempDirectoryOr(const std::string& named);

}  // namespace trivium

#endif  // TRIVIUM_RUNTIME_TEMP_FILE_H_
