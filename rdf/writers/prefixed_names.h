#ifndef TRIVIUM_RDF_WRITERS_PREFIXED_NAMES_H_
#define TRIVIUM_RDF_WRITERS_PREFIXED_NAMES_H_

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "rdf/prefixes.h"
#include "rdf/term.h"
#include "rdf/writers/output_buffer.h"

namespace trivium {

// Writes terms as Turtle does, with a prefixed name for each IRI whose rest
// needs no escape. The longest prefix is taken, and of equal ones the first.
class PrefixedNames {
 public:
  explicit PrefixedNames(const PrefixSource& source);
  PrefixedNames(const PrefixedNames&) = delete;
  PrefixedNames& operator=(const PrefixedNames&) = delete;

  void Append(TermView term, OutputBuffer& out);
  std::string TextOf(TermView term);

  // Notes the prefixes with which it would write the term.
  void Use(TermView term);
  // Those that it has noted for the first time since the last call.
  Prefixes TakeNewlyUsed() { return std::exchange(newly_used_, {}); }

 private:
  struct Entry {
    const Prefixes::value_type* prefix;
    bool is_used = false;
  };

  // Null if there is none.
  Entry* Find(std::string_view iri);
  void AppendIri(std::string_view iri, OutputBuffer& out);

  Prefixes prefixes_;
  std::unordered_map<std::string_view, Entry> by_iri_;
  std::set<size_t, std::greater<>> lengths_;  // Of those IRIs.
  Prefixes newly_used_;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_WRITERS_PREFIXED_NAMES_H_
