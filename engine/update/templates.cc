#include "engine/update/templates.h"

#include <algorithm>

#include "fmt/format.h"
#include "rdf/checks/term_check.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {

void Templates::Instantiate(std::span<const TermView> solution) {
  Terms terms;
  for (const algebra::QuadPattern& pattern : modify_.deleted) {
    if (Fill(pattern, solution, terms)) Delete(pattern, terms);
  }
  std::array<Term, 3> scratch;
  for (const algebra::QuadPattern& pattern : modify_.inserted) {
    if (Fill(pattern, solution, terms)) {
      if (!DoubtOf(terms[2]).empty()) warnings_.Add(DoubtMessage(terms[2]));
      change_.Insert({Stored(pattern.triple.subject, terms[0], scratch[0]),
                      terms[1],
                      Stored(pattern.triple.object, terms[2], scratch[1]),
                      Stored(pattern.graph, terms[3], scratch[2])});
    } else if (!modify_.where) {
      throw Error(
          Error::Cause::kInvalid,
          "the literal " + TurtleText(terms[0]) + " cannot be a subject");
    }
  }
  ++solutions_;
}

bool Templates::Fill(const algebra::QuadPattern& pattern,
                     std::span<const TermView> solution, Terms& terms) const {
  const auto& [subject, predicate, object] = pattern.triple;
  auto* term = terms.begin();
  for (const algebra::Node* node :
       {&subject, &predicate, &object, &pattern.graph}) {
    if (const auto* variable = std::get_if<algebra::Variable>(node)) {
      const auto& columns = modify_.where->selected;
      *term = solution[std::ranges::lower_bound(columns, *variable) -
                       columns.begin()];
      if (term->empty()) return false;
    } else {
      *term = std::get<Term>(*node).view();
    }
    ++term;
  }
  return !terms[0].is_literal() && terms[1].is_iri() &&
         (terms[3].empty() || !terms[3].is_literal());
}

void Templates::Delete(const algebra::QuadPattern& pattern,
                       const Terms& terms) {
  const Id subject = Find(terms, 0);
  const Id predicate = Find(terms, 1);
  const Id name = terms[3].empty() ? 0 : Find(terms, 3);
  if (subject == kNoId || predicate == kNoId || name == kNoId) return;
  const GraphKey graph =
      terms[3].empty() ? kDefaultGraphKey : NamedGraphKey(name);
  // A store of format 1 may have a language tag in several spellings. One that
  // is written out matches them all, as in a pattern.
  if (terms[2].tag() == TermTag::kLangString &&
      std::holds_alternative<Term>(pattern.triple.object)) {
    for (const Id object : lexicon_.Spellings(terms[2]))
      change_.Delete({graph, subject, predicate, object});
  } else if (const Id object = Find(terms, 2); object != kNoId) {
    change_.Delete({graph, subject, predicate, object});
  }
}

Id Templates::Find(const Terms& terms, size_t place) {
  auto& [key, id] = found_[place];
  if (key != terms[place].key()) {
    key = terms[place].key();
    id = lexicon_.Find(terms[place]);
  }
  return id;
}

TermView Templates::Stored(const algebra::Node& node, TermView term,
                           Term& scratch) const {
  if (term.empty() || !term.is_blank()) return term;
  if (std::holds_alternative<Term>(node)) {
    scratch = Term::Blank(
        fmt::format("{}-{}-{}", blank_prefix_, solutions_, term.value()));
  } else if (lexicon_.Find(term) == kNoId) {
    // One that BNODE() has made has a label that is new only within its query.
    scratch = Term::Blank(fmt::format("{}_{}", blank_prefix_, term.value()));
  } else {
    return term;
  }
  return scratch.view();
}

}  // namespace trivium
