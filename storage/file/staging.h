#ifndef TRIVIUM_STORAGE_FILE_STAGING_H_
#define TRIVIUM_STORAGE_FILE_STAGING_H_

#include <filesystem>
#include <optional>
#include <string>

#include "storage/file/file_lock.h"

namespace trivium {

// The directory NAME.partial, in which a new store is made. It gets its name
// only when it is complete: removing a store after a failure instead could take
// another process's work with it.
//
// Processes that make the same store take turns. What a killed one has left is
// cleared by the next.
class Staging {
 public:
  explicit Staging(const std::string& destination);
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging();

  std::string directory() const { return directory_; }

  // Renames it, durably. Its store must be closed.
  void Publish();

 private:
  void Clear() const;

  std::filesystem::path destination_;
  std::filesystem::path directory_;
  std::optional<LockHandle> turn_;
  bool published_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_STAGING_H_
