#include "executor/stored_order.h"

#include "rdf/xsd/sort_key.h"

namespace trivium {

uint64_t StoredOrder::Search(Id id) {
  if (id == kNoId) return 0;
  const std::string_view value =
      xsd::ValuePartOf(xsd::OrderKeyOf(terms_.Decode(id, text_), key_));
  const Id next = terms_.dictionary().LowerBound(value);
  const bool is_stored = HasSynonyms(xsd::KindOfKey(value)) &&
                         next < columns_.ordered_size() &&
                         xsd::ValuePartOf(xsd::OrderKeyOf(
                             terms_.Decode(next, text_), other_key_)) == value;
  return 2 * next + (is_stored ? 2 : 1);
}

}  // namespace trivium
