// Database::StoredPrefixes and Database::ChangePrefixes.

#include "engine/database.h"
#include "fmt/format.h"
#include "rdf/printable.h"
#include "storage/records/records.h"
#include "storage/update/update_transaction.h"

namespace trivium {

Prefixes Database::StoredPrefixes() const {
  return ReadPrefixes(*store_->Read().transaction);
}

void Database::ChangePrefixes(
    const std::map<std::string, std::optional<std::string>>& changes) {
  UpdateTransaction transaction(store_);
  Prefixes& prefixes = transaction.prefixes();
  for (const auto& [name, iri] : changes) {
    const std::string quoted = Printable(fmt::format("'{:.60}:'", name));
    if (!iri) {
      if (prefixes.erase(name) == 0)
        throw Error(Error::Cause::kNotFound,
                    "the store has no prefix " + quoted);
    } else if (const std::string_view fault = FaultOfPrefix(name, *iri);
               !fault.empty()) {
      throw Error(Error::Cause::kInvalid,
                  fmt::format("the prefix {} is refused: {}", quoted, fault));
    } else {
      prefixes[name] = *iri;
    }
  }
  if (prefixes.size() > kMostPrefixes)
    throw Error(Error::Cause::kLimit,
                fmt::format("a store has at most {} prefixes", kMostPrefixes));
  transaction.Commit();
}

}  // namespace trivium
