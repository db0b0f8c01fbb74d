#include <utility>

#include "expressions/functions/functions.h"
#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/same_term.h"
#include "rdf/vocabulary.h"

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
  if (in[0].type() != Type::kBlank) out.SetString(in[0].text());
}

void Lang(Arguments in, Value& out) {
  if (in[0].is_literal()) out.SetString(in[0].language());
}

void Datatype(Arguments in, Value& out) {
  if (in[0].is_literal()) out.SetIri(in[0].term().datatype());
}

void StrDt(Arguments in, Value& out) {
  if (!in[0].is_simple() || in[1].type() != Type::kIri) return;
  const std::string_view datatype = in[1].text();
  const bool needs_tag = datatype.starts_with(kRdfNamespace) &&
                         datatype.substr(kRdfNamespace.size()) == "langString";
  if (!needs_tag) out.SetTyped(in[0].text(), datatype);
}

void StrLang(Arguments in, Value& out) {
  if (in[0].is_simple() && in[1].is_simple() && IsLanguageTag(in[1].text())) {
    out.SetString(in[0].text(), in[1].text());
  }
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
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace trivium::expressions
