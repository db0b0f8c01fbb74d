#ifndef TRIVIUM_STORAGE_FILE_NEXT_FILE_H_
#define TRIVIUM_STORAGE_FILE_NEXT_FILE_H_

#include <optional>
#include <string>

#include "absl/functional/function_ref.h"
#include "storage/file/environment.h"
#include "storage/file/file_lock.h"

namespace trivium {

// A new data file, written under another name beside a store's. Renaming it is
// what changes the store, so readers see all of it or none, and the space of
// the old file is free once the last of them has let go. Unless it is
// published, it is removed: by the destructor, or after a kill by the next
// Sweep.
class NextFile {
 public:
  explicit NextFile(const std::string& directory);
  NextFile(const NextFile&) = delete;
  NextFile& operator=(const NextFile&) = delete;
  ~NextFile();

  // False if this process may write to the store's files, but make none beside
  // them.
  static bool MayBeMade(const std::string& directory);
  // Removes those that no process is writing.
  static void Sweep(const std::string& directory);

  const Environment& environment() const { return *environment_; }

  // Waits for the disk. Publish does too, for what has been written since.
  void Sync() const;

  // Makes it the store's data file, durably, if `still_wanted` says so at the
  // last moment. Returns whether it did. No transaction may be open on it.
  bool Publish(absl::FunctionRef<bool()> still_wanted);

 private:
  std::string directory_;
  std::string path_;
  std::optional<LockHandle> in_use_;
  std::optional<Environment> environment_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_NEXT_FILE_H_
