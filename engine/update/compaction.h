#ifndef TRIVIUM_ENGINE_UPDATE_COMPACTION_H_
#define TRIVIUM_ENGINE_UPDATE_COMPACTION_H_

#include <memory>
#include <string>
#include <vector>

#include "engine/database.h"
#include "storage/bulk/change.h"

namespace trivium {

// The compaction after a commit that has made one due. That commit must not
// seem to have failed too, so a failure is only added to `warnings`. Returns
// false after one.
bool CompactAfterCommit(const std::shared_ptr<Store>& store,
                        const std::function<bool()>& should_stop,
                        BulkOptions options,
                        std::vector<std::string>& warnings);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_UPDATE_COMPACTION_H_
