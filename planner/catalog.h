#ifndef TRIVIUM_PLANNER_CATALOG_H_
#define TRIVIUM_PLANNER_CATALOG_H_

#include <vector>

#include "rdf/term.h"
#include "storage/id.h"
#include "storage/snapshot/graph.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// What the planner may know of the data.
class Catalog : public PatternCatalog {
 public:
  // The stored strings that differ from a language-tagged one at most in the
  // case of the tag.
  virtual std::vector<Term> Spellings(const Term& tagged) const = 0;

  // These are null if the data is a server's, as for the smart client.
  virtual const Graph* default_graph() const = 0;
  // A stand-in for any named graph.
  virtual const Graph* all_named_graphs() const = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_PLANNER_CATALOG_H_
