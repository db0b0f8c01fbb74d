#ifndef TRIVIUM_STORAGE_FILE_OUTSIDE_READERS_H_
#define TRIVIUM_STORAGE_FILE_OUTSIDE_READERS_H_

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <string>

#include "storage/file/directory.h"
#include "storage/file/file_lock.h"

namespace trivium {

// Keeps a writer from reusing the pages of readers that are not in its table of
// readers: those that may not write to the table, and those whose table has
// been removed under them. They show themselves by marks on the directory, so
// they never wait. Thread-safe.
class OutsideReaders {
 public:
  // A position on the directory that these marks never take.
  static constexpr int64_t kFreeMark = (int64_t{1} << 62) - 1;

  // `table` is the table of readers that this process uses for `data`, if any.
  OutsideReaders(const std::string& directory, FileStatus::Id data,
                 FileStatus::Id table);

  // Whether some process uses `table` for another data file than `data`.
  static bool ServesOtherFile(const LockHandle& directory, FileStatus::Id table,
                              FileStatus::Id data);

  // False, if the directory may not be listed.
  bool can_mark() const { return marks_.descriptor() >= 0; }

  // For a reader without a table, around a transaction that sees `commit` or a
  // later one.
  void Enter(uint64_t commit) const;
  void Leave(uint64_t commit) const;

  // For a writer that is about to follow the commit `last`. Throws as WaitUntil
  // does, and kIo, naming `directory`, if another table stays in use.
  void AwaitSafety(uint64_t last, const std::string& directory,
                   const std::function<bool()>& should_stop) const;

 private:
  LockHandle marks_;
  int64_t first_commit_;  // The positions of this file's marks.
  int64_t own_table_;
  mutable std::mutex mutex_;
  mutable std::map<uint64_t, size_t> readers_;  // Of each commit.
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_OUTSIDE_READERS_H_
