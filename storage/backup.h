#ifndef TRIVIUM_STORAGE_BACKUP_H_
#define TRIVIUM_STORAGE_BACKUP_H_

#include <string>

#include "storage/store.h"

namespace trivium {

// Makes a new store of the snapshot's contents, without free pages. It appears
// whole and on disk, or not at all. Throws kInvalid if `destination` is
// anything but missing or an empty directory, and kCorrupt rather than copy
// damage.
void BackUp(const Snapshot& snapshot, const std::string& destination);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BACKUP_H_
