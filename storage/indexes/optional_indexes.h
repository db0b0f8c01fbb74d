#ifndef TRIVIUM_STORAGE_INDEXES_OPTIONAL_INDEXES_H_
#define TRIVIUM_STORAGE_INDEXES_OPTIONAL_INDEXES_H_

#include <cstdint>
#include <optional>

#include "storage/indexes/geo_index.h"
#include "storage/indexes/index_kinds.h"
#include "storage/indexes/text_index.h"

namespace trivium {

// The indexes of a base's terms that its owner has asked for. They know nothing
// of triples, so updates leave them alone.
struct OptionalIndexes {
  OptionalIndexes() = default;
  OptionalIndexes(const Heap& heap, uint64_t offset, uint64_t kinds);

  // Writes what that reads, and returns the offset. `kinds` are IndexKinds.
  static uint64_t Write(const Dictionary& dictionary, uint64_t kinds,
                        const IndexWorkspace& workspace, HeapWriter& heap);

  std::optional<TextIndex> text;
  std::optional<GeoIndex> geo;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_OPTIONAL_INDEXES_H_
