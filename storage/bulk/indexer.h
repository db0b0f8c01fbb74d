#ifndef TRIVIUM_STORAGE_BULK_INDEXER_H_
#define TRIVIUM_STORAGE_BULK_INDEXER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

#include "storage/bulk/term_run.h"
#include "storage/id.h"
#include "storage/packed/heap.h"
#include "storage/packed/id_quad.h"

namespace trivium {

// What both directions are built from. They may call the functions at once.
struct IndexInput {
  const MergedTerms& terms;
  // Gives all statements, in any order and with any repetition. The parts of
  // triple terms are among them, as statements of the default graph.
  std::function<void(IdQuadSink)> replay;
  uint64_t replayed = 0;  // How many that gives.
  std::string temp_directory;
  size_t memory_bytes = 0;  // For one direction.
  Heartbeat heartbeat;
};

struct BuiltIndex {
  uint64_t root = 0;   // The offset of the Tries.
  uint64_t quads = 0;  // Distinct statements.
};

// Sorts the statements and writes the Tries of one direction.
BuiltIndex BuildIndex(const IndexInput& input, Direction direction,
                      HeapWriter& heap);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_BULK_INDEXER_H_
