#include "storage/store.h"

#include <sys/stat.h>

#include <filesystem>
#include <map>
#include <system_error>
#include <utility>

#include "rdf/error.h"
#include "storage/records.h"

namespace trivium {
namespace {

// Stores by the device and inode of their directory. A store is closed under
// the lock, so that it is never open twice.
struct OpenStores {
  struct Entry {
    std::unique_ptr<Store> store;
    size_t users = 0;
  };
  std::mutex mutex;
  std::map<std::pair<dev_t, ino_t>, Entry> entries;
};

void PrepareDirectory(const std::string& directory, bool create) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::exists(directory + Environment::kDataFile, error)) return;
  if (!error && fs::exists(directory, error) && !fs::is_directory(directory)) {
    throw Error(Error::Cause::kInvalid,
                directory + " is a file, but a store is a directory");
  }
  if (!error && !create) {
    throw Error(Error::Cause::kNotFound, "there is no store in " + directory);
  }
  if (!error) fs::create_directories(directory, error);
  if (error) {
    throw Error(Error::Cause::kIo,
                "cannot open a store in " + directory + ": " + error.message());
  }
  for (const auto& entry : fs::directory_iterator(directory, error)) {
    // Another process may be making the store just now.
    if (entry.path().extension() == ".mdb") continue;
    if (fs::exists(directory + Environment::kDataFile, error)) return;
    throw Error(Error::Cause::kInvalid,
                directory +
                    " holds other files and no store: name a new or "
                    "empty directory");
  }
}

Manifest ManifestOf(const Transaction& transaction,
                    const std::string& directory,
                    Snapshot::Checksums checksums) {
  const Manifest manifest = ReadManifest(transaction, directory);
  if (checksums == Snapshot::Checksums::kVerify)
    VerifyChecksums(transaction, manifest, directory);
  return manifest;
}

}  // namespace

std::shared_ptr<Store> Store::Open(const std::string& directory, bool create) {
  static auto& open = *new OpenStores;
  std::unique_lock lock(open.mutex);
  PrepareDirectory(directory, create);
  struct stat status = {};
  if (stat(directory.c_str(), &status) != 0) {
    throw Error(Error::Cause::kIo, "cannot open a store in " + directory);
  }
  const std::pair key(status.st_dev, status.st_ino);
  auto found = open.entries.find(key);
  if (found == open.entries.end()) {
    std::unique_ptr<Store> store(new Store(directory, create));
    found =
        open.entries.emplace(key, OpenStores::Entry{std::move(store)}).first;
  }
  ++found->second.users;
  lock.unlock();
  std::shared_ptr<Store> store(found->second.store.get(), [found](Store*) {
    const std::lock_guard closing(open.mutex);
    if (--found->second.users == 0) open.entries.erase(found);
  });
  // Refuses a newer store now rather than at the first query.
  ReadManifest(Transaction(store->environment(), Transaction::Mode::kRead),
               directory);
  return store;
}

std::shared_ptr<const Base> Store::BaseOf(const Transaction& transaction,
                                          const Manifest& manifest) {
  const std::lock_guard lock(mutex_);
  if (!latest_base_ || latest_base_->generation() != manifest.generation) {
    latest_base_ = std::make_shared<Base>(transaction, manifest, directory());
  }
  return latest_base_;
}

Snapshot::Snapshot(std::shared_ptr<Store> store, Checksums checksums)
    : store_(std::move(store)),
      reading_(std::in_place, store_->environment(), Transaction::Mode::kRead),
      transaction_(*reading_),
      manifest_(ManifestOf(transaction_, store_->directory(), checksums)),
      base_(store_->BaseOf(transaction_, manifest_)),
      delta_(transaction_, *base_, manifest_.version),
      lexicon_(base_->dictionary(), transaction_, manifest_.delta_terms) {}

Snapshot::Snapshot(std::shared_ptr<Store> store, const Transaction& writing,
                   const Manifest& manifest)
    : store_(std::move(store)),
      transaction_(writing),
      manifest_(manifest),
      base_(store_->BaseOf(transaction_, manifest_)),
      delta_(transaction_, *base_, manifest_.version - 1),
      lexicon_(base_->dictionary(), transaction_, manifest_.delta_terms) {}

std::unique_ptr<Relation> Snapshot::Read(const RelationKey& key) const {
  if (manifest_.delta_quads > 0) return delta_.Read(key);
  const PackedRelation stored = base_->Find(key);
  return stored.size() == 0 ? nullptr : std::make_unique<Relation>(stored);
}

}  // namespace trivium
