#include "storage/records/delta_records.h"

#include <xxhash.h>

#include "absl/strings/ascii.h"
#include "rdf/same_term.h"
#include "storage/records/records.h"

namespace trivium {

std::string RelationPrefix(const RelationKey& relation) {
  const auto kind = static_cast<char>(2 * static_cast<int>(relation.kind) +
                                      static_cast<int>(relation.direction));
  return kind + BigEndian(relation.graph) + BigEndian(relation.predicate);
}

std::string TermIndexPrefix(TermView term) {
  const KeyParts parts(term);
  return BigEndian(EntryChecksum(
      parts.exact, absl::AsciiStrToLower(std::string(parts.caseless))));
}

uint64_t EntryChecksum(std::string_view key, std::string_view value) {
  return XXH3_64bits_withSeed(key.data(), key.size(),
                              XXH3_64bits(value.data(), value.size()));
}

}  // namespace trivium
