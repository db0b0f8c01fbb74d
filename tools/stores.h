#ifndef TRIVIUM_TOOLS_STORES_H_
#define TRIVIUM_TOOLS_STORES_H_

#include <string>
#include <vector>

#include "engine/database.h"

namespace trivium {

// Whether it is "-", or something else than a directory.
bool IsFile(const std::string& path);

// Opens a store. If there is none, the error says how to make one.
Database OpenStore(const std::string& directory);

// The same, or else a store of the RDF file at `path` that lasts as long as the
// process and can only be read. "-" is standard input.
Database OpenStoreOrFile(const std::string& path, ImportOptions options);

// Those of a summary, on standard error.
void PrintWarnings(const std::vector<std::string>& warnings);

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_STORES_H_
