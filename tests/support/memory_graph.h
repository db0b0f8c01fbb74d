#ifndef TRIVIUM_TESTS_SUPPORT_MEMORY_GRAPH_H_
#define TRIVIUM_TESTS_SUPPORT_MEMORY_GRAPH_H_

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.h"

namespace trivium {

// The triples of a small file, for reading manifests and expected results.
// Predicates are whole IRIs, and answers come in the order of the file.
class MemoryGraph {
 public:
  // Relative IRIs become file: IRIs; see PathOfFileIri.
  explicit MemoryGraph(const std::string& path);

  std::vector<Term> Objects(const Term& subject,
                            std::string_view predicate) const;

  // The first of them; empty if there is none.
  Term Object(const Term& subject, std::string_view predicate) const;

  std::vector<Term> Subjects(std::string_view predicate,
                             const Term& object) const;

  // The items of a collection. An empty `head` has none.
  std::vector<Term> List(Term head) const;

 private:
  // Predicate and one end → the other ends.
  using Index = std::map<std::pair<Term, Term>, std::vector<Term>>;

  static std::vector<Term> Find(const Index& index, std::string_view predicate,
                                const Term& end);

  Index objects_;
  Index subjects_;
};

// The inverse of FileIri.
std::string PathOfFileIri(const Term& iri);

}  // namespace trivium

#endif  // TRIVIUM_TESTS_SUPPORT_MEMORY_GRAPH_H_
