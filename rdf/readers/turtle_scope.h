#ifndef TRIVIUM_RDF_READERS_TURTLE_SCOPE_H_
#define TRIVIUM_RDF_READERS_TURTLE_SCOPE_H_

#include <string>

#include "absl/container/flat_hash_map.h"
#include "rdf/term.h"

namespace trivium {

// What the statements of Turtle or TriG so far mean for those that follow.
struct TurtleScope {
  std::string base;
  absl::flat_hash_map<std::string, std::string> prefixes;
  // The name of the last graph whose block was opened. It is empty for the
  // default graph.
  Term graph;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_TURTLE_SCOPE_H_
