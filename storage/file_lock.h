#ifndef TRIVIUM_STORAGE_FILE_LOCK_H_
#define TRIVIUM_STORAGE_FILE_LOCK_H_

#include <functional>
#include <string>

namespace trivium {

// Holds flock on a file, against other processes and other FileLocks alike. It
// ends with its process, however that ends.
class FileLock {
 public:
  enum class Mode {
    kExclusive,
    kShared,  // Needs no right to write, and never makes the file.
  };

  // Waits for its turn, or throws kCancelled once `should_stop` says so. `name`
  // starts with a slash. Throws kIo.
  FileLock(const std::string& directory, const char* name, Mode mode,
           const std::function<bool()>& should_stop = {});
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

 private:
  int descriptor_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_LOCK_H_
