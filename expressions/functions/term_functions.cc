#include <utility>

#include "expressions/functions/functions.h"
#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/same_term.h"
#include "rdf/triple_term.h"

namespace trivium::expressions {
namespace {

using Type = Value::Type;

Function HasType(Type type) {
  return
      [=](Arguments in, Value& out) { out.SetBoolean(in[0].type() == type); };
}

void SameTerm(Arguments in, Value& out) {
  out.SetBoolean(IsSameTerm(in[0].term(), in[1].term()));
}

void Str(Arguments in, Value& out) {
  if (in[0].has_text()) out.SetString(in[0].text());
}

void Lang(Arguments in, Value& out) {
  if (in[0].is_literal()) out.SetString(TermView::LanguageOf(in[0].lang_dir()));
}

void LangDir(Arguments in, Value& out) {
  if (in[0].is_literal())
    out.SetString(TermView::DirectionOf(in[0].lang_dir()));
}

void HasLang(Arguments in, Value& out) {
  out.SetBoolean(!in[0].lang_dir().empty());
}

void HasLangDir(Arguments in, Value& out) {
  out.SetBoolean(!TermView::DirectionOf(in[0].lang_dir()).empty());
}

void Datatype(Arguments in, Value& out) {
  if (in[0].is_literal()) out.SetIri(in[0].term().datatype());
}

void StrDt(Arguments in, Value& out) {
  if (!in[0].is_simple() || in[1].type() != Type::kIri) return;
  if (!NeedsLanguageTag(in[1].text())) out.SetTyped(in[0].text(), in[1].text());
}

void StrLang(Arguments in, Value& out) {
  if (in[0].is_simple() && in[1].is_simple() && IsLanguageTag(in[1].text())) {
    out.SetString(in[0].text(), in[1].text());
  }
}

void StrLangDir(Arguments in, Value& out) {
  if (!in[0].is_simple() || !in[1].is_simple() || !in[2].is_simple() ||
      !IsLanguageTag(in[1].text()) || !IsDirection(in[2].text()))
    return;
  out.SetString(
      in[0].text(),
      out.Buffer().append(in[1].text()).append("--").append(in[2].text()));
}

void Triple(Arguments in, Value& out) {
  if (AreTriple(in[0].term(), in[1].term(), in[2].term()))
    out.SetCopy(Term::Triple(in[0].term(), in[1].term(), in[2].term()).view());
}

template <TermView (TermView::*kPart)() const>
void Part(Arguments in, Value& out) {
  if (in[0].is_triple()) out.SetCopy((in[0].term().*kPart)());
}

}  // namespace

Function IriFunction(std::string base_iri) {
  return [base = std::move(base_iri)](Arguments in, Value& out) {
    const std::string_view text = in[0].text();
    if (in[0].type() == Type::kIri) return out.SetIri(text);
    if (!in[0].is_simple() || !HasOnlyIriCharacters(text)) return;
    if (IsAbsoluteIri(text)) return out.SetIri(text);
    if (!base.empty()) out.SetIri(out.Buffer() = ResolveIri(base, text));
  };
}

Function TermFunction(algebra::Function name) {
  using enum algebra::Function;
  // clang-format off
  switch (name) {
    case kSameTerm: return SameTerm;
    case kIsIri: return HasType(Type::kIri);
    case kIsBlank: return HasType(Type::kBlank);
    case kIsLiteral: return [](Arguments in, Value& out) { out.SetBoolean(in[0].is_literal()); };
    case kIsNumeric: return HasType(Type::kNumber);
    case kStr: return Str;
    case kLang: return Lang;
    case kDatatype: return Datatype;
    case kStrDt: return StrDt;
    case kStrLang: return StrLang;
    case kLangDir: return LangDir;
    case kHasLang: return HasLang;
    case kHasLangDir: return HasLangDir;
    case kStrLangDir: return StrLangDir;
    case kTriple: return Triple;
    case kIsTriple: return HasType(Type::kTriple);
    case kSubject: return Part<&TermView::subject>;
    case kPredicate: return Part<&TermView::predicate>;
    case kObject: return Part<&TermView::object>;
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
