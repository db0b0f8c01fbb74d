#ifndef TRIVIUM_STORAGE_INDEXES_INDEX_KINDS_H_
#define TRIVIUM_STORAGE_INDEXES_INDEX_KINDS_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

namespace trivium {

// The optional indexes, as bits. The values are part of the storage format.
enum IndexKind : uint64_t {
  kTextIndex = 1,
  kStemsInTextIndex = 2,
  kGeoIndex = 4,
};

// What the writing of an index may use.
struct IndexWorkspace {
  std::string temp_directory;
  size_t memory_bytes = size_t{256} << 20;
  // Called now and then, on any thread, with the share that is done. Throwing
  // abandons the work.
  std::function<void(double)> heartbeat = [](double) {};
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_INDEX_KINDS_H_
