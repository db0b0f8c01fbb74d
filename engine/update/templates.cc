#include "engine/update/templates.h"

#include <algorithm>

#include "rdf/error.h"
#include "rdf/writers/term_text.h"

namespace trivium {

void Templates::Instantiate(std::span<const TermView> solution) {
  Terms terms;
  for (const algebra::QuadPattern& pattern : modify_.deleted) {
    if (Fill(pattern, solution, terms)) Delete(pattern, terms);
  }
  blanks_.clear();
  for (const algebra::QuadPattern& pattern : modify_.inserted) {
    const auto& [subject, predicate, object] = pattern.triple;
    if (Fill(pattern, solution, terms)) {
      inserted_.push_back(
          {terms[3].empty() ? kDefaultGraphKey
                            : NamedGraphKey(Intern(pattern.graph, terms[3])),
           Intern(subject, terms[0]), Intern(predicate, terms[1]),
           Intern(object, terms[2])});
    } else if (!modify_.where) {
      throw Error(
          Error::Cause::kInvalid,
          "the literal " + TurtleText(terms[0]) + " cannot be a subject");
    }
  }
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
  const Lexicon lexicon = writer_.lexicon();
  const Id subject = lexicon.Find(terms[0]);
  const Id predicate = lexicon.Find(terms[1]);
  const Id name = terms[3].empty() ? 0 : lexicon.Find(terms[3]);
  if (subject == kNoId || predicate == kNoId || name == kNoId) return;
  // As in a pattern, a language tag that is written out matches in any case.
  const bool any_case = terms[2].tag() == TermTag::kLangString &&
                        std::holds_alternative<Term>(pattern.triple.object);
  for (const Id object : any_case ? lexicon.Spellings(terms[2])
                                  : std::vector{lexicon.Find(terms[2])}) {
    if (object == kNoId) continue;
    deleted_.push_back(
        {terms[3].empty() ? kDefaultGraphKey : NamedGraphKey(name), subject,
         predicate, object});
  }
}

Id Templates::Intern(const algebra::Node& node, TermView term) {
  if (!term.is_blank()) return writer_.Intern(term);
  if (std::holds_alternative<Term>(node)) {
    const auto [entry, is_new] = blanks_.try_emplace(term);
    if (is_new) {
      entry->second = writer_.Intern(
          Term::Blank(blank_prefix_ + '-' + std::to_string(++fresh_blanks_))
              .view());
    }
    return entry->second;
  }
  // One that BNODE() has made has a label that is new only within its query.
  const Id stored = writer_.lexicon().Find(term);
  return stored != kNoId
             ? stored
             : writer_.Intern(
                   Term::Blank((blank_prefix_ + '_').append(term.value()))
                       .view());
}

}  // namespace trivium
