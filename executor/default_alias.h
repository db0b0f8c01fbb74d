#ifndef TRIVIUM_EXECUTOR_DEFAULT_ALIAS_H_
#define TRIVIUM_EXECUTOR_DEFAULT_ALIAS_H_

// rdflib's Dataset sends its queries and updates for the default graph to a
// named one, but adds and lists triples without a name. So that name stands for
// the default graph, unless the store has a graph that bears it.

#include <string_view>

#include "grammar/update_algebra.h"
#include "storage/snapshot/store.h"

namespace trivium {

inline constexpr std::string_view kRdflibDefault = "urn:x-rdflib:default";

bool HasDefaultAlias(const Snapshot& snapshot);

// Whether a template has it. The second takes it out of the pattern too.
bool UsesDefaultAlias(const algebra::Modify& modify);
algebra::Modify WithoutDefaultAlias(algebra::Modify modify);

}  // namespace trivium

#endif  // TRIVIUM_EXECUTOR_DEFAULT_ALIAS_H_
