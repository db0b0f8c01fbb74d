#ifndef TRIVIUM_STORAGE_UPDATE_TRANSACTION_H_
#define TRIVIUM_STORAGE_UPDATE_TRANSACTION_H_

#include <memory>

#include "storage/delta/writer.h"
#include "storage/file_lock.h"
#include "storage/store.h"

namespace trivium {

// Changes a store through its delta, all at once or not at all. It waits for
// any other, and for an import. It must stay on one thread.
class UpdateTransaction {
 public:
  explicit UpdateTransaction(std::shared_ptr<Store> store,
                             const std::function<bool()>& should_stop = {});

  DeltaWriter& writer() { return writer_; }
  const Manifest& manifest() const { return manifest_; }

  bool failed() const { return transaction_.failed(); }

  // The store with the changes so far. While it is used, terms may be interned,
  // but no statement may change.
  std::unique_ptr<Snapshot> View() const {
    return std::make_unique<Snapshot>(store_, transaction_, manifest_);
  }

  // What the labels of a new set of blank nodes are to start with.
  std::string NewBlankPrefix() {
    return "b" + std::to_string(manifest_.blank_scopes++);
  }

  // Returns once the changes are on disk.
  void Commit();

 private:
  std::shared_ptr<Store> store_;
  FileLock turn_;
  Transaction transaction_;
  Manifest manifest_;
  std::shared_ptr<const Base> base_;
  DeltaWriter writer_;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_UPDATE_TRANSACTION_H_
