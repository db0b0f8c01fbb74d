#ifndef TRIVIUM_RDF_TRIPLE_TERM_H_
#define TRIVIUM_RDF_TRIPLE_TERM_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/term.h"

namespace trivium {

// Only the object of a triple term can be another, so the terms within one form
// a chain. A store keeps each link whole, which makes a chain's size quadratic.
inline constexpr size_t kMaxTripleNesting = 32;

// For the error past that limit.
inline std::string TripleNestingMessage() {
  return "triple terms nest deeper than the limit of " +
         std::to_string(kMaxTripleNesting);
}

// Whether each is a term that may stand in its place.
inline bool AreTriple(TermView subject, TermView predicate, TermView object) {
  return !subject.empty() && IsIriOrBlank(subject.tag()) &&
         !predicate.empty() && predicate.is_iri() && !object.empty();
}

// 0 for any other term.
inline size_t NestingOf(TermView term) {
  size_t depth = 0;
  for (; term.is_triple(); term = term.object()) ++depth;
  return depth;
}

// The object at the end of the chain. Any other term is its own.
inline TermView Innermost(TermView term) {
  while (term.is_triple()) term = term.object();
  return term;
}

// An atom is a term that is no triple term. Visits those within `term`, or else
// `term` itself. An empty view has none.
template <typename Visit>
void ForEachAtom(TermView term, Visit visit) {
  if (term.empty()) return;
  for (; term.is_triple(); term = term.object()) {
    visit(term.subject());
    visit(term.predicate());
  }
  visit(term);
}

inline bool HasBlankNode(TermView term) {
  bool found = false;
  ForEachAtom(term, [&found](TermView atom) { found |= atom.is_blank(); });
  return found;
}

// `term` with the Term `rename(node)` in the place of each blank node.
template <typename Rename>
Term WithBlankNodes(TermView term, const Rename& rename) {
  if (!term.is_triple()) return term.is_blank() ? rename(term) : Term(term);
  const Term subject = WithBlankNodes(term.subject(), rename);
  Term renamed;
  renamed.SetTriple(subject.view(), term.predicate(),
                    WithBlankNodes(term.object(), rename).view());
  return renamed;
}

}  // namespace trivium

#endif  // TRIVIUM_RDF_TRIPLE_TERM_H_
