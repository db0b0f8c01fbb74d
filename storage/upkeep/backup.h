#ifndef TRIVIUM_STORAGE_UPKEEP_BACKUP_H_
#define TRIVIUM_STORAGE_UPKEEP_BACKUP_H_

#include <string>

#include "storage/snapshot/store.h"

namespace trivium {

// Makes a new store of what `store` holds now, without free pages. It appears
// whole and on disk, or not at all. Throws kInvalid if `destination` is
// anything but missing or an empty directory, and kCorrupt rather than copy
// damage.
void BackUp(const std::shared_ptr<Store>& store,
            const std::string& destination);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_UPKEEP_BACKUP_H_
