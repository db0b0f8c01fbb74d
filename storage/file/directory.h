// A store's directory: the names in it, and calls to the file system.

#ifndef TRIVIUM_STORAGE_FILE_DIRECTORY_H_
#define TRIVIUM_STORAGE_FILE_DIRECTORY_H_

#include <cstdint>
#include <string>
#include <utility>

namespace trivium {

inline constexpr const char* kDataFile = "/data.mdb";
inline constexpr const char* kReaderTable = "/lock.mdb";
// Held by a compaction.
inline constexpr const char* kBuildLock = "/build.lock";
// Held by whoever changes or replaces the data file.
inline constexpr const char* kWriterLock = "/writer.lock";

// All zeros for a file that is missing.
struct FileStatus {
  using Id = std::pair<uint64_t, uint64_t>;  // Device and inode.

  static FileStatus Of(const std::string& path);
  static FileStatus Of(int descriptor);

  bool exists() const { return id != Id(); }

  Id id;
  uint64_t size = 0;
  uint64_t links = 0;
};

// An absolute path without links, as far as it exists, and without a last
// slash. It means the same after a chdir, or after a link was turned elsewhere.
std::string ResolvePath(const std::string& path);

// Gives a new file the owner and the permissions of `model`, as far as this
// process may. So a command that root runs does not lock the store's user out.
void CopyAccess(const std::string& model, int descriptor);

// Makes its entries survive a power cut, where the file system can.
void SyncDirectory(const std::string& directory);

// Makes it and what is missing above it, durably. Throws kIo.
void MakeDirectories(const std::string& directory);

// Throws for the errno `code`: kNotFound if the directory is gone, else kIo.
[[noreturn]] void FailToWrite(const std::string& directory, int code);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_DIRECTORY_H_
