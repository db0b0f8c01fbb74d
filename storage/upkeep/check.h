#ifndef TRIVIUM_STORAGE_UPKEEP_CHECK_H_
#define TRIVIUM_STORAGE_UPKEEP_CHECK_H_

#include <memory>

#include "storage/snapshot/store.h"

namespace trivium {

// Reads all of a store, and throws kCorrupt, naming the fault,
// unless its checksums hold, its terms are in order and all its tries agree.
void CheckStore(const std::shared_ptr<Store>& store);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_UPKEEP_CHECK_H_
