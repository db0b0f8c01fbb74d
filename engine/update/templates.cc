#include "engine/update/templates.h"

#include <algorithm>

#include "fmt/format.h"
#include "rdf/checks/term_check.h"
#include "rdf/triple_term.h"
#include "rdf/writers/term_text.h"
#include "runtime/error.h"

namespace trivium {

void Templates::Instantiate(std::span<const TermView> solution) {
  solution_ = solution;
  Terms terms;
  for (const algebra::QuadPattern& pattern : modify_.deleted) {
    if (Fill(pattern, /*inserts=*/false, terms)) Delete(pattern, terms);
  }
  for (const algebra::QuadPattern& pattern : modify_.inserted) {
    if (Fill(pattern, /*inserts=*/true, terms)) {
      const TermView object = Innermost(terms[2]);
      if (!DoubtOf(object).empty()) warnings_.Add(DoubtMessage(object));
      change_.Insert({terms[0], terms[1], terms[2], terms[3]});
    } else if (!modify_.where) {
      throw Error(
          Error::Cause::kInvalid,
          "the literal " + TurtleText(terms[0]) + " cannot be a subject");
    }
  }
  ++solutions_;
}

bool Templates::Fill(const algebra::QuadPattern& pattern, bool inserts,
                     Terms& terms) {
  const auto term_of = [&](const algebra::Node& node, Term& scratch) {
    const auto* variable = std::get_if<algebra::Variable>(&node);
    const TermView term =
        variable != nullptr ? ValueOf(*variable) : std::get<Term>(node).view();
    if (!inserts || !HasBlankNode(term)) return term;
    scratch = WithBlankNodes(term, [&](TermView blank) {
      return Stored(blank, variable == nullptr);
    });
    return scratch.view();
  };
  terms[2] = term_of(pattern.triple.object, made_[2]);
  for (const auto& [subject, predicate] : pattern.around_object) {
    terms[0] = term_of(subject, made_[0]);
    terms[1] = term_of(predicate, made_[1]);
    if (!AreTriple(terms[0], terms[1], terms[2])) return false;
    made_[2] = Term::Triple(terms[0], terms[1], terms[2]);
    terms[2] = made_[2].view();
  }
  terms[0] = term_of(pattern.triple.subject, made_[0]);
  terms[1] = term_of(pattern.triple.predicate, made_[1]);
  terms[3] = term_of(pattern.graph, made_[3]);
  return AreTriple(terms[0], terms[1], terms[2]) &&
         (terms[3].empty() ? std::holds_alternative<Term>(pattern.graph)
                           : IsIriOrBlank(terms[3].tag()));
}

TermView Templates::ValueOf(algebra::Variable variable) const {
  const auto& columns = modify_.where->selected;
  return solution_[std::ranges::lower_bound(columns, variable) -
                   columns.begin()];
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

Term Templates::Stored(TermView blank, bool is_written) const {
  if (is_written)
    return Term::Blank(
        fmt::format("{}-{}-{}", blank_prefix_, solutions_, blank.value()));
  if (lexicon_.Find(blank) != kNoId) return Term(blank);
  // One that BNODE() has made has a label that is new only within its query.
  return Term::Blank(fmt::format("{}_{}", blank_prefix_, blank.value()));
}

}  // namespace trivium
