#include "storage/records/records.h"

#include <fmt/core.h>
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "runtime/error.h"
#include "storage/records/delta_records.h"

namespace trivium {
namespace {

constexpr std::string_view kManifestKey = "manifest";
constexpr std::string_view kSecretKey = "secret";
constexpr std::string_view kPrefixesKey = "prefixes";
constexpr size_t kSecretBytes = 32;
constexpr uint64_t kRetired = ~uint64_t{0};  // In place of a format version.

// In the order of the record, which ends in their checksum.
std::vector<uint64_t*> WordsOf(Manifest& manifest) {
  std::vector<uint64_t*> words = {&manifest.format, &manifest.generation};
  for (auto* numbers : {&manifest.chunk_counts, &manifest.roots}) {
    for (size_t heap = 0; heap < kIndexHeap; ++heap)
      words.push_back(&(*numbers)[heap]);
  }
  words.insert(words.end(), {&manifest.quads, &manifest.blank_scopes,
                             &manifest.version, &manifest.delta_quads,
                             &manifest.delta_terms, &manifest.delta_checksum});
  if (manifest.format > 1) {
    words.insert(words.end(),
                 {&manifest.indexes, &manifest.chunk_counts[kIndexHeap],
                  &manifest.roots[kIndexHeap]});
  }
  return words;
}

struct ChunkHeader {
  uint64_t checksum;
  uint64_t size;
};

std::string HeapPrefix(uint64_t generation, HeapNumber heap) {
  return BigEndian(generation) + static_cast<char>(heap);
}

[[noreturn]] void Damaged(const Transaction& transaction, const char* how) {
  throw Error(Error::Cause::kCorrupt,
              fmt::format("the store in {} is damaged: {}",
                          transaction.environment().directory(), how));
}

}  // namespace

std::string BigEndian(uint64_t number) {
  number = __builtin_bswap64(number);
  return {reinterpret_cast<const char*>(&number), sizeof number};
}

uint64_t FromBigEndian(std::string_view bytes) {
  uint64_t number = 0;
  bytes.copy(reinterpret_cast<char*>(&number), sizeof number);
  return __builtin_bswap64(number);
}

Manifest ReadManifest(const Transaction& transaction) {
  const auto bytes = transaction.Get(Table::kMeta, kManifestKey);
  if (!bytes) return {};
  Manifest manifest;
  std::memcpy(&manifest.format, bytes->data(),
              std::min(bytes->size(), sizeof manifest.format));
  const Environment& file = transaction.environment();
  if (manifest.format == kRetired)
    file.Outdate(file.directory() + kDataFile +
                 " has been replaced by a newer file");
  if (manifest.format > kFormatVersion) {
    throw Error(Error::Cause::kCorrupt,
                fmt::format("the store in {} has format version {}, and this "
                            "Trivium reads up to version {}: use a newer one",
                            file.directory(), manifest.format, kFormatVersion));
  }
  const std::vector<uint64_t*> words = WordsOf(manifest);
  const size_t size = words.size() * sizeof(uint64_t);
  if (bytes->size() != size + sizeof(uint64_t)) {
    Damaged(transaction,
            "its manifest has the wrong size. If an unreleased version wrote "
            "it, export it with that one");
  }
  if (Load64(bytes->data() + size) != XXH3_64bits(bytes->data(), size)) {
    Damaged(transaction, "its manifest does not match its checksum");
  }
  for (size_t i = 0; i < words.size(); ++i)
    *words[i] = Load64(bytes->data() + i * sizeof(uint64_t));
  return manifest;
}

void WriteManifest(Transaction& transaction, Manifest manifest) {
  std::vector<uint64_t> record;
  for (const uint64_t* word : WordsOf(manifest)) record.push_back(*word);
  record.push_back(XXH3_64bits(record.data(), std::span(record).size_bytes()));
  const size_t size = std::span(record).size_bytes();
  std::memcpy(transaction.Reserve(Table::kMeta, kManifestKey, size),
              record.data(), size);
  if (getentropy(transaction.Reserve(Table::kMeta, kSecretKey, kSecretBytes),
                 kSecretBytes) != 0) {
    throw Error(Error::Cause::kIo, "the system gives no random numbers");
  }
}

void WriteRetirement(Transaction& transaction) {
  std::memcpy(transaction.Reserve(Table::kMeta, kManifestKey, sizeof kRetired),
              &kRetired, sizeof kRetired);
}

std::string_view ReadSecret(const Transaction& transaction) {
  return transaction.Get(Table::kMeta, kSecretKey).value_or("");
}

Prefixes ReadPrefixes(const Transaction& transaction) {
  const auto record = transaction.Get(Table::kMeta, kPrefixesKey);
  if (!record) return {};
  std::string_view text =
      record->substr(std::min(record->size(), sizeof(uint64_t)));
  if (FromBigEndian(*record) != XXH3_64bits(text.data(), text.size()))
    Damaged(transaction, "its prefixes do not match their checksum");
  Prefixes prefixes;
  for (size_t end = 0; (end = text.find('\n')) != text.npos;
       text.remove_prefix(end + 1)) {
    const size_t colon = text.find(':');
    prefixes.emplace(text.substr(0, colon),
                     text.substr(colon + 1, end - colon - 1));
  }
  return prefixes;
}

void WritePrefixes(Transaction& transaction, const Prefixes& prefixes) {
  std::string record;
  for (const auto& [name, iri] : prefixes)
    record.append(name).append(":").append(iri).append("\n");
  record.insert(0, BigEndian(XXH3_64bits(record.data(), record.size())));
  record.copy(transaction.Reserve(Table::kMeta, kPrefixesKey, record.size()),
              record.size());
}

Heap ReadHeap(const Transaction& transaction, const Manifest& manifest,
              HeapNumber heap) {
  std::vector<const char*> chunks;
  transaction.Scan(Table::kChunks, HeapPrefix(manifest.generation, heap),
                   [&](std::string_view /*key*/, std::string_view value) {
                     chunks.push_back(value.data() + sizeof(ChunkHeader));
                   });
  if (chunks.size() != manifest.chunk_counts[heap]) {
    Damaged(transaction, "chunks are missing");
  }
  return Heap(std::move(chunks));
}

void WriteChunk(Transaction& transaction, uint64_t generation, HeapNumber heap,
                uint64_t index, std::string_view bytes) {
  const ChunkHeader header = {XXH3_64bits(bytes.data(), bytes.size()),
                              bytes.size()};
  // LMDB moves a value of under half a page whenever a neighbour changes. A
  // larger one stays put, so pointers to it can outlive a transaction.
  const size_t used = sizeof header + bytes.size();
  const size_t size =
      std::max(used, transaction.environment().page_size() * 3 / 4);
  char* value = transaction.Reserve(
      Table::kChunks, HeapPrefix(generation, heap) + BigEndian(index), size);
  std::memcpy(value, &header, sizeof header);
  std::memcpy(value + sizeof header, bytes.data(), bytes.size());
  std::memset(value + used, 0, size - used);
}

uint64_t StoredChecksum(const char* chunk) {
  return Load64(chunk - sizeof(ChunkHeader));
}

const char* FindChunk(const Transaction& transaction, uint64_t generation,
                      HeapNumber heap, uint64_t index) {
  const auto value = transaction.Get(
      Table::kChunks, HeapPrefix(generation, heap) + BigEndian(index));
  return value ? value->data() + sizeof(ChunkHeader) : nullptr;
}

void VerifyChecksums(const Transaction& transaction, const Manifest& manifest) {
  ReadPrefixes(transaction);
  uint64_t sum = 0;
  for (const Table table :
       {Table::kDeltaTerms, Table::kDeltaTermIndex, Table::kDelta}) {
    transaction.Scan(table, "",
                     [&](std::string_view key, std::string_view value) {
                       sum += EntryChecksum(key, value);
                     });
  }
  if (sum != manifest.delta_checksum)
    Damaged(transaction, "its delta does not match its checksum");
  transaction.Scan(
      Table::kChunks, BigEndian(manifest.generation),
      [&](std::string_view /*key*/, std::string_view value) {
        ChunkHeader header = {};
        std::memcpy(&header, value.data(), sizeof header);
        const std::string_view bytes = value.substr(sizeof header, header.size);
        if (XXH3_64bits(bytes.data(), bytes.size()) != header.checksum) {
          Damaged(transaction, "a chunk does not match its checksum");
        }
      });
}

}  // namespace trivium
