#ifndef TRIVIUM_STORAGE_FILE_TRANSACTION_H_
#define TRIVIUM_STORAGE_FILE_TRANSACTION_H_

#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string_view>

#include "absl/functional/function_ref.h"
#include "storage/file/environment.h"

struct MDB_txn;

namespace trivium {

// Reads one version of a file, or writes the next. Reading is thread-safe and
// never waits. A writer must begin, write and end on one thread, and on a
// store's data file it must hold kWriterLock. Ending without Commit discards
// the changes.
class Transaction {
 public:
  enum class Mode { kRead, kWrite };

  // A writer may wait for OutsideReaders. Throws FileOutdated if the file has
  // been overwritten, or has outgrown its map.
  Transaction(const Environment& environment, Mode mode,
              const std::function<bool()>& should_stop = {});
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;
  ~Transaction() { End(); }

  const Environment& environment() const { return environment_; }

  // Views last until the transaction ends or writes.
  std::optional<std::string_view> Get(Table table, std::string_view key) const;
  void Scan(
      Table table, std::string_view prefix,
      absl::FunctionRef<void(std::string_view key, std::string_view value)>
          visit) const;

  // Returns room for the value, to be filled before the next write.
  char* Reserve(Table table, std::string_view key, size_t size);
  void Erase(Table table, std::string_view key);
  // Whether a write has failed, which leaves the transaction unusable.
  bool failed() const { return failed_; }

  // Returns once the changes are on disk, unless the file is private.
  void Commit();

 private:
  friend class Environment;

  unsigned Handle(Table table) const {
    return environment_.tables_[static_cast<size_t>(table)];
  }
  void BeginReading();
  void BeginWriting(const std::function<bool()>& should_stop);
  // Throws unless the table of readers agrees with the file on its last commit.
  void CheckReaderTable(MDB_txn* writing) const;
  void End();
  void CheckWrite(int code, size_t bytes);
  // Makes the file so many pages longer than its last version, if it is
  // `shorter` than that, or else if it is longer.
  void FitFile(uint64_t pages, bool shorter) const;

  const Environment& environment_;
  MDB_txn* txn_ = nullptr;
  bool locked_ = false;
  std::optional<uint64_t> entered_;  // As one of the OutsideReaders.
  std::optional<LockHandle> against_writers_;
  mutable std::recursive_mutex reading_;
  uint64_t most_new_pages_ = 0;
  bool failed_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_FILE_TRANSACTION_H_
