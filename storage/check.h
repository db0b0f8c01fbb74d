#ifndef TRIVIUM_STORAGE_CHECK_H_
#define TRIVIUM_STORAGE_CHECK_H_

#include <string>

#include "storage/store.h"

namespace trivium {

// Reads all of a store, and throws kCorrupt, naming `directory` and the fault,
// unless its checksums hold, its terms are in order and all its tries agree.
void CheckStore(const Snapshot& snapshot, const std::string& directory);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_CHECK_H_
