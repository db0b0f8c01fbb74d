#ifndef TRIVIUM_STORAGE_STORE_H_
#define TRIVIUM_STORAGE_STORE_H_

#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "storage/base.h"
#include "storage/delta/reader.h"
#include "storage/environment.h"
#include "storage/lexicon.h"
#include "storage/manifest.h"

namespace trivium {

// The store in one directory. Read it through a Snapshot, change it through an
// UpdateTransaction, and replace its base through a BaseBuild. Thread-safe.
class Store {
 public:
  // An import holds both, a compaction the first, and an update the second.
  static constexpr const char* kBuildLock = "/build.lock";
  static constexpr const char* kWriterLock = "/writer.lock";

  // A process has one Store for each directory, however often it opens it.
  // `create` makes an empty store if the directory is missing or empty.
  static std::shared_ptr<Store> Open(const std::string& directory, bool create);

  const std::string& directory() const { return environment_.directory(); }
  const Environment& environment() const { return environment_; }

  // `manifest` is the transaction's.
  std::shared_ptr<const Base> BaseOf(const Transaction& transaction,
                                     const Manifest& manifest);

 private:
  Store(const std::string& directory, bool create)
      : environment_(directory, create) {}

  Environment environment_;
  std::mutex mutex_;
  std::shared_ptr<const Base> latest_base_;
};

// The store as it was at one moment. Everything read through it lasts as long
// as it does, and so does the disk space of that version. Several threads may
// Read at once.
class Snapshot {
 public:
  enum class Checksums { kTrust, kVerify };

  // To verify reads all that is stored, before any of it is interpreted, and
  // throws kCorrupt if a checksum is wrong.
  explicit Snapshot(std::shared_ptr<Store> store,
                    Checksums checksums = Checksums::kTrust);
  // What a writing transaction, which it borrows, has made of the store so far.
  Snapshot(std::shared_ptr<Store> store, const Transaction& writing,
           const Manifest& manifest);

  const Manifest& manifest() const { return manifest_; }
  const Transaction& transaction() const { return transaction_; }
  const Base& base() const { return *base_; }
  const DeltaReader& delta() const { return delta_; }
  const Lexicon& dictionary() const { return lexicon_; }

  // Null if it has no pairs.
  std::unique_ptr<Relation> Read(const RelationKey& key) const;

 private:
  std::shared_ptr<Store> store_;
  std::optional<Transaction> reading_;
  const Transaction& transaction_;
  Manifest manifest_;
  std::shared_ptr<const Base> base_;
  DeltaReader delta_;
  Lexicon lexicon_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_STORE_H_
