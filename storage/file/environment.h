#ifndef TRIVIUM_STORAGE_FILE_ENVIRONMENT_H_
#define TRIVIUM_STORAGE_FILE_ENVIRONMENT_H_

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "runtime/error.h"
#include "runtime/per_process.h"
#include "storage/file/file_lock.h"
#include "storage/file/outside_readers.h"

struct MDB_env;

namespace trivium {

// The B-trees of a store's file.
enum class Table : uint8_t {
  kMeta,
  kChunks,
  // The delta: terms and quads that changed since the base was built.
  kDeltaTerms,
  kDeltaTermIndex,
  kDelta,
};

// An Environment no longer fits its file. Opening the store anew may help.
class FileOutdated : public Error {
 public:
  explicit FileOutdated(const std::string& message)
      : Error(Cause::kIo, message) {}
};

// This process cannot enter LMDB's table of readers. It may still read.
class CannotRegister : public Error {
 public:
  explicit CannotRegister(const std::string& message)
      : Error(Cause::kIo, message) {}
};

// An open LMDB file. Use it through a Transaction. Thread-safe.
class Environment {
 public:
  enum class Access {
    // A store's data file, with its table of readers. LMDB's locks allow only
    // one such for each table in a process.
    kRegistered,
    // A store's data file alone, and only to read.
    kUnregistered,
    // A file that no one else knows yet. It has one transaction at a time,
    // whose
    // commit is not durable, and may move in memory between two.
    kPrivate,
  };

  // The size of a table of readers, which has room for 4,096 at once.
  static constexpr uint64_t kReaderTableBytes = 128 + 4096 * 64;

  // `path` is the store's data file, or an empty file to become a private one.
  // Throws kCorrupt for a truncated or foreign file, and leaves it untouched.
  Environment(std::string directory, const std::string& path, Access access);
  Environment(const Environment&) = delete;
  Environment& operator=(const Environment&) = delete;
  ~Environment();

  const std::string& directory() const { return directory_; }
  size_t page_size() const { return page_size_; }
  Access access() const { return access_; }
  // Whether a parent process opened it. Then it must not be used.
  bool inherited() const { return forks_ != ForkCount(); }

  // Throws FileOutdated, and remembers that.
  [[noreturn]] void Outdate(const std::string& message) const;
  bool outdated() const { return outdated_; }

  // Throws kCorrupt if the file is shorter than its content, where LMDB would
  // raise SIGBUS. `size` is a recent one of the file.
  void CheckLength(uint64_t size) const;
  // How many names the file has.
  uint64_t Links() const;

 private:
  friend class Transaction;

  struct Closer {
    void operator()(MDB_env* env) const;
  };

  void OpenFile(const std::string& path);
  void OpenTables();
  // Throws unless `code` is LMDB's success.
  void Check(int code, const char* action) const;
  // These two are what the file itself says.
  uint64_t LastCommit() const;
  uint64_t UsedBytes() const;
  // Lets a private file go on growing.
  void WidenMap() const;

  std::string directory_;
  Access access_;
  uint64_t forks_ = ForkCount();
  // A writer holds flock through the first, and the second tests for that.
  LockHandle writing_;
  LockHandle testing_;
  mutable std::mutex testing_mutex_;
  OutsideReaders outside_;
  std::unique_ptr<MDB_env, Closer> env_;
  mutable std::atomic<bool> outdated_ = false;
  size_t page_size_ = 0;
  std::array<unsigned, 5> tables_ = {};
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_ENVIRONMENT_H_
