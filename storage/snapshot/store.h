#ifndef TRIVIUM_STORAGE_SNAPSHOT_STORE_H_
#define TRIVIUM_STORAGE_SNAPSHOT_STORE_H_

#include <functional>
#include <memory>
#include <mutex>
#include <string>

#include "storage/base/base.h"
#include "storage/base/lexicon.h"
#include "storage/delta/reader.h"
#include "storage/file/live_file.h"
#include "storage/file/transaction.h"
#include "storage/records/manifest.h"

namespace trivium {

// The store in one directory, whichever data file that has at the moment. Read
// it through a Snapshot, and change it through an UpdateTransaction.
// Thread-safe.
class Store {
 public:
  // A transaction on the data file, which stays open for it.
  struct Version {
    std::shared_ptr<LiveFile> file;
    std::unique_ptr<Transaction> transaction;
    Manifest manifest;
  };

  // A process has one Store for each directory, however often it opens it.
  // Links and relative paths are resolved now. `create` makes an empty store if
  // the directory is missing or empty.
  static std::shared_ptr<Store> Open(const std::string& directory, bool create);

  const std::string& directory() const { return directory_; }

  // While the directory has no sound data file, as when it is being replaced by
  // hand, the last one is read.
  Version Read();
  // The caller must hold kWriterLock.
  Version Write(const std::function<bool()>& should_stop);
  // Throws what Write would, if the store is gone or may not be written.
  void RequireWritable() { Current(Need::kWriting); }
  // Moves on if the data file has been replaced, as the next Read would, so
  // that the old one's space is free. It leaves any failure to that Read.
  void LetGoOfOldFile();

  // Shares what earlier versions have learnt of the same base.
  std::shared_ptr<const Base> BaseOf(const Version& version);

 private:
  enum class Need { kAnyFile, kCurrentFile, kWriting };

  explicit Store(std::string directory) : directory_(std::move(directory)) {}

  std::shared_ptr<LiveFile> Current(Need need);
  Version Begin(Need need, const std::function<bool()>& should_stop);

  std::string directory_;
  std::mutex mutex_;
  std::shared_ptr<LiveFile> file_;
  // Of that file, and what names the state in which it was last seen.
  std::shared_ptr<const Base> base_;
  uint64_t base_seen_in_ = 0;
  std::string secret_;
};

// The store as it was at one moment. Everything read through it lasts as long
// as it does, and so does the disk space of that version. Several threads may
// Read at once.
class Snapshot {
 public:
  enum class Checksums { kTrust, kVerify };

  // To verify reads all that is stored, before any of it is interpreted, and
  // throws kCorrupt if a checksum is wrong.
  explicit Snapshot(const std::shared_ptr<Store>& store,
                    Checksums checksums = Checksums::kTrust);
  // What a writing transaction, which it borrows, has made of the store so far.
  Snapshot(const Transaction& writing, const Manifest& manifest,
           std::shared_ptr<const Base> base);

  const Manifest& manifest() const { return version_.manifest; }
  const Transaction& transaction() const { return transaction_; }
  const Base& base() const { return *base_; }
  const DeltaReader& delta() const { return delta_; }
  const Lexicon& dictionary() const { return lexicon_; }

  // Null if it has no pairs.
  std::unique_ptr<Relation> Read(const RelationKey& key) const;

 private:
  Store::Version version_;
  const Transaction& transaction_;
  std::shared_ptr<const Base> base_;
  DeltaReader delta_;
  Lexicon lexicon_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_SNAPSHOT_STORE_H_
