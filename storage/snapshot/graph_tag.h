#ifndef TRIVIUM_STORAGE_SNAPSHOT_GRAPH_TAG_H_
#define TRIVIUM_STORAGE_SNAPSHOT_GRAPH_TAG_H_

#include <optional>
#include <string>

#include "storage/snapshot/store.h"

namespace trivium {

// A hash, in hexadecimal, of the base and of the graph's part of the delta. So
// it differs whenever the graph does, and in time that follows only that part.
// Nothing if FindGraph does not find it.
std::optional<std::string> GraphTag(const Snapshot& snapshot, TermView name);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_SNAPSHOT_GRAPH_TAG_H_
