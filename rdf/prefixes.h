#ifndef TRIVIUM_RDF_PREFIXES_H_
#define TRIVIUM_RDF_PREFIXES_H_

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace trivium {

// Names, without their colon, for the starts of IRIs.
using Prefixes = std::map<std::string, std::string>;

// Gives sets of prefixes when they are needed. Of two with one name, that in
// the earlier set holds. It may be empty.
using PrefixSource = std::function<std::vector<Prefixes>()>;

// A store has no more. They are read whole for each query that needs one.
inline constexpr size_t kMostPrefixes = 2000;
inline constexpr size_t kLongestPrefix = 2000;  // The name and the IRI.

// Those that everyone knows, such as rdf: and xsd:.
const Prefixes& CustomaryPrefixes();

// Why Turtle or a store cannot have this prefix; empty if they can.
std::string_view FaultOfPrefix(std::string_view name, std::string_view iri);

// Adds a file's prefix, unless the name is taken, there are too many, or it has
// a fault.
void Remember(std::string_view name, std::string_view iri, Prefixes& prefixes);

}  // namespace trivium

#endif  // TRIVIUM_RDF_PREFIXES_H_
