#ifndef TRIVIUM_STORAGE_RECORDS_DELTA_RECORDS_H_
#define TRIVIUM_STORAGE_RECORDS_DELTA_RECORDS_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rdf/term.h"
#include "storage/file/transaction.h"
#include "storage/packed/relation_key.h"

namespace trivium {

// How the delta lies in its tables; see docs/storage-format.md. A relation's
// record comes before those of its keys, and a key's before those of its pairs.

struct RelationRecord {
  uint64_t version = 0;  // Of the manifest, when it last changed.
  uint64_t inserted = 0;
  uint64_t deleted = 0;
  int64_t keys = 0;  // More than the base has.
};

struct KeyRecord {
  uint64_t inserted = 0;
  uint64_t deleted = 0;
};

inline constexpr std::string_view kInsertedPair = "+";
inline constexpr std::string_view kDeletedPair = "-";

inline constexpr size_t kRelationPrefixBytes = 17;
inline constexpr size_t kPairKeyBytes = kRelationPrefixBytes + 2 * sizeof(Id);

// The key of the relation's record. Those of its keys and pairs add BigEndian
// ids.
std::string RelationPrefix(const RelationKey& relation);

// All zeros if there is none.
template <typename Record>
Record ReadRecord(const Transaction& transaction, std::string_view key) {
  Record record;
  if (const auto bytes = transaction.Get(Table::kDelta, key)) {
    bytes->copy(reinterpret_cast<char*>(&record), sizeof record);
  }
  return record;
}

// What the term's keys in the index start with. It is the same for all
// spellings of a language tag.
std::string TermIndexPrefix(TermView term);

// The manifest holds the sum of these over the delta's tables.
uint64_t EntryChecksum(std::string_view key, std::string_view value);

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_RECORDS_DELTA_RECORDS_H_
