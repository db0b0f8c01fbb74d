#ifndef TRIVIUM_ENGINE_NEAREST_H_
#define TRIVIUM_ENGINE_NEAREST_H_

// Guesses at what a user has meant to type. Each gives nothing if no candidate
// is near.
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "storage/snapshot/store.h"

namespace trivium {

// Another name, by the number of edits.
std::optional<std::string> NearestName(std::string_view name,
                                       std::span<const std::string> candidates);

// An IRI of the store that is a few edits away, or has the same local name in
// another namespace. It tries a bounded number: the neighbours in the order of
// the dictionary, the predicates and the classes.
std::optional<std::string> NearestIri(std::string_view iri,
                                      const Snapshot& snapshot);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_NEAREST_H_
