#ifndef TRIVIUM_STORAGE_FILE_LIVE_FILE_H_
#define TRIVIUM_STORAGE_FILE_LIVE_FILE_H_

#include <memory>
#include <string>

#include "storage/file/directory.h"
#include "storage/file/environment.h"
#include "storage/file/file_lock.h"

namespace trivium {

// The data file that a store's directory had when this was opened. Another may
// take its name at any time, by a NextFile or by the user's hand. Thread-safe.
class LiveFile {
 public:
  // A process has one LiveFile for each file, however often it opens it. Unless
  // it is `for_writing`, it does without the table of readers if it must.
  // Throws kNotFound if there is no store, and as Environment does.
  static std::shared_ptr<LiveFile> Open(const std::string& directory,
                                        bool for_writing);

  const Environment& environment() const { return environment_; }
  bool is_writable() const { return key_.table != FileStatus::Id(); }

  enum class State {
    kCurrent,
    kSuperseded,  // It is whole, but its directory has other files, or none.
    kUnusable,    // It must be closed before its file can be opened again.
  };
  // Asks the file system.
  State StateIn(const std::string& directory) const;
  bool IsDataFileOf(const std::string& directory) const {
    return FileStatus::Of(directory + kDataFile).id == key_.data;
  }

 private:
  struct Key {
    FileStatus::Id data;
    FileStatus::Id table;
    friend auto operator<=>(const Key&, const Key&) = default;
  };
  struct Registry;

  LiveFile(const std::string& directory, Key key);
  // Null if the files changed meanwhile.
  static std::shared_ptr<LiveFile> TryOpen(const std::string& directory,
                                           bool registered);

  Key key_;
  Environment environment_;
};

// Keeps others from opening or replacing the files of a store, for a moment.
// Where the directory cannot be locked, it does nothing.
class DirectoryLock : public LockHandle {
 public:
  explicit DirectoryLock(const std::string& directory);
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_LIVE_FILE_H_
