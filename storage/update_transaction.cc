#include "storage/update_transaction.h"

#include <utility>

#include "storage/records.h"

namespace trivium {

UpdateTransaction::UpdateTransaction(std::shared_ptr<Store> store,
                                     const std::function<bool()>& should_stop)
    : store_(std::move(store)),
      turn_(store_->directory(), Store::kWriterLock, FileLock::Mode::kExclusive,
            should_stop),
      transaction_(store_->environment(), Transaction::Mode::kWrite),
      manifest_(ReadManifest(transaction_, store_->directory())),
      base_(store_->BaseOf(transaction_, manifest_)),
      writer_(transaction_, *base_, manifest_) {
  ++manifest_.version;
}

void UpdateTransaction::Commit() {
  WriteManifest(transaction_, manifest_);
  transaction_.Commit();
}

}  // namespace trivium
