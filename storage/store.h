#ifndef TRIVIUM_STORAGE_STORE_H_
#define TRIVIUM_STORAGE_STORE_H_

#include <memory>
#include <mutex>
#include <string>

#include "storage/base.h"
#include "storage/environment.h"
#include "storage/manifest.h"

namespace trivium {

// The store in one directory. Read it through a Snapshot and replace its
// contents through a BaseBuild (storage/base_build.h). Thread-safe.
class Store {
 public:
  // A process has one Store for each directory, however often it opens it.
  // `create` makes an empty store if the directory is missing or empty.
  static std::shared_ptr<Store> Open(const std::string& directory, bool create);

  const std::string& directory() const { return environment_.directory(); }
  const Environment& environment() const { return environment_; }

 private:
  friend class Snapshot;

  Store(const std::string& directory, bool create)
      : environment_(directory, create) {}

  std::shared_ptr<const Base> BaseOf(const Transaction& transaction,
                                     const Manifest& manifest);

  Environment environment_;
  std::mutex mutex_;
  std::shared_ptr<const Base> latest_base_;
};

// The store as it was at one moment. Everything read through it lasts as long
// as it does, and so does the disk space of that version. Thread-safe.
class Snapshot {
 public:
  explicit Snapshot(std::shared_ptr<Store> store);

  const Manifest& manifest() const { return manifest_; }
  const Dictionary& dictionary() const { return base_->dictionary(); }
  const Tries& tries(Direction direction) const {
    return base_->tries(direction);
  }

  // Reads the whole base and throws kCorrupt if a checksum is wrong.
  void Verify() const;

 private:
  std::shared_ptr<Store> store_;
  Transaction transaction_;
  Manifest manifest_;
  std::shared_ptr<const Base> base_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_STORE_H_
