#ifndef TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_WRITER_H_
#define TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_WRITER_H_

#include <cstdint>

#include "storage/indexes/index_kinds.h"
#include "storage/packed/dictionary.h"
#include "storage/packed/heap.h"

namespace trivium {

// Writes the TextIndex of a dictionary, and returns its offset. The bytes do
// not depend on the workspace.
uint64_t WriteTextIndex(const Dictionary& dictionary, bool with_stems,
                        const IndexWorkspace& workspace, HeapWriter& heap);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_INDEXES_TEXT_INDEX_WRITER_H_
