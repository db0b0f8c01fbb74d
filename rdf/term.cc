#include "rdf/term.h"

#include <array>

#include "rdf/triple_term.h"
#include "runtime/error.h"

namespace trivium {
namespace {

struct TaggedDatatype {
  TermTag tag;
  std::string_view iri;
};

constexpr std::array<TaggedDatatype, 8> kTaggedDatatypes = {{
    {TermTag::kString, "http://www.w3.org/2001/XMLSchema#string"},
    {TermTag::kInteger, "http://www.w3.org/2001/XMLSchema#integer"},
    {TermTag::kDecimal, "http://www.w3.org/2001/XMLSchema#decimal"},
    {TermTag::kDateTime, "http://www.w3.org/2001/XMLSchema#dateTime"},
    {TermTag::kDate, "http://www.w3.org/2001/XMLSchema#date"},
    {TermTag::kDouble, "http://www.w3.org/2001/XMLSchema#double"},
    {TermTag::kFloat, "http://www.w3.org/2001/XMLSchema#float"},
    {TermTag::kBoolean, "http://www.w3.org/2001/XMLSchema#boolean"},
}};

}  // namespace

std::string_view TermView::datatype() const {
  if (!is_literal()) return {};
  if (tag() == TermTag::kLangString) {
    return direction().empty()
               ? "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString"
               : "http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString";
  }
  for (const TaggedDatatype& known : kTaggedDatatypes) {
    if (known.tag == tag()) return known.iri;
  }
  return key_.substr(1, key_.find(kKeySeparator) - 1);
}

Term Term::LangString(std::string_view text, std::string_view language) {
  Term term;
  term.SetLangString(text, language);
  return term;
}

Term Term::Typed(std::string_view lexical, std::string_view datatype) {
  Term term;
  term.SetTyped(lexical, datatype);
  return term;
}

Term Term::Triple(TermView subject, TermView predicate, TermView object) {
  if (!AreTriple(subject, predicate, object)) {
    throw Error(Error::Cause::kInvalid,
                "a triple term needs an IRI or a blank node as its subject, an "
                "IRI as its predicate, and an object");
  }
  if (NestingOf(object) >= kMaxTripleNesting)
    throw Error(Error::Cause::kLimit, TripleNestingMessage());
  Term term;
  term.SetTriple(subject, predicate, object);
  // The parts are told apart by a byte that no UTF-8 has.
  if (term.view().object() != object)
    throw Error(Error::Cause::kInvalid, "a part of a triple term is no UTF-8");
  return term;
}

Term Term::Tagged(TermTag tag, std::string_view value) {
  Term term;
  term.SetTagged(tag, value);
  return term;
}

void Term::SetTagged(TermTag tag, std::string_view value) {
  key_.clear();
  key_.push_back(static_cast<char>(tag));
  key_.append(value);
}

void Term::SetLangString(std::string_view text, std::string_view language) {
  SetTagged(TermTag::kLangString, text);
  key_.push_back(TermView::kKeySeparator);
  key_.append(language);
}

void Term::SetTyped(std::string_view lexical, std::string_view datatype) {
  for (const TaggedDatatype& known : kTaggedDatatypes) {
    if (known.iri == datatype) {
      SetTagged(known.tag, lexical);
      return;
    }
  }
  SetTagged(TermTag::kOtherTyped, datatype);
  key_.push_back(TermView::kKeySeparator);
  key_.append(lexical);
}

void Term::SetTriple(TermView subject, TermView predicate, TermView object) {
  SetTagged(TermTag::kTriple, subject.key());
  key_.append(1, TermView::kKeySeparator).append(predicate.key());
  key_.append(1, TermView::kKeySeparator).append(object.key());
}

}  // namespace trivium
