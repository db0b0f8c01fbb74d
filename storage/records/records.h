// How the manifest, the prefixes and the chunks of heaps lie in the file's
// tables. Readers throw kCorrupt.

#ifndef TRIVIUM_STORAGE_RECORDS_RECORDS_H_
#define TRIVIUM_STORAGE_RECORDS_RECORDS_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "rdf/prefixes.h"
#include "storage/file/transaction.h"
#include "storage/packed/heap.h"
#include "storage/records/manifest.h"

namespace trivium {

// So that keys sort as numbers.
std::string BigEndian(uint64_t number);
// Of the first eight bytes.
uint64_t FromBigEndian(std::string_view bytes);

// That of an empty store if none was written yet. Throws FileOutdated after
// WriteRetirement.
Manifest ReadManifest(const Transaction& transaction);
void WriteManifest(Transaction& transaction, Manifest manifest);
// For a file that another has replaced. Version 0.1 does not notice that, and
// would go on to acknowledge updates. It takes this for a newer format.
void WriteRetirement(Transaction& transaction);

// Random bytes that are drawn anew with each manifest, and that a backup keeps.
// So they name one state of a store, and only its owners know them. Empty if no
// manifest was written.
std::string_view ReadSecret(const Transaction& transaction);

Prefixes ReadPrefixes(const Transaction& transaction);
void WritePrefixes(Transaction& transaction, const Prefixes& prefixes);

// Finds the chunks without reading them.
Heap ReadHeap(const Transaction& transaction, const Manifest& manifest,
              HeapNumber heap);
void WriteChunk(Transaction& transaction, uint64_t generation, HeapNumber heap,
                uint64_t index, std::string_view bytes);

// Of a chunk that a Heap has, without reading its bytes.
uint64_t StoredChecksum(const char* chunk);
// Where a Heap of this transaction would have that chunk; null if nowhere.
const char* FindChunk(const Transaction& transaction, uint64_t generation,
                      HeapNumber heap, uint64_t index);

// Reads the base, the delta and the prefixes, and compares them with their
// checksums.
void VerifyChecksums(const Transaction& transaction, const Manifest& manifest);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_RECORDS_RECORDS_H_
