#include "rdf/checks/term_check.h"

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "rdf/checks/well_formed.h"
#include "rdf/iri.h"
#include "rdf/text_scan.h"
#include "rdf/triple_term.h"
#include "rdf/unicode.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/term_text.h"

namespace trivium {

bool IsLanguageTag(std::string_view tag) {
  bool in_first_part = true;
  char previous = '-';
  for (const char c : tag) {
    const bool allowed = absl::ascii_isalpha(c) ||
                         (absl::ascii_isdigit(c) && !in_first_part) ||
                         (c == '-' && previous != '-');
    if (!allowed) return false;
    in_first_part &= c != '-';
    previous = c;
  }
  return previous != '-';
}

bool NeedsLanguageTag(std::string_view datatype) {
  if (!datatype.starts_with(kRdfNamespace)) return false;
  const std::string_view name = datatype.substr(kRdfNamespace.size());
  return name == "langString" || name == "dirLangString";
}

std::string_view FaultOf(TermView term) {
  if (term.empty()) return "is no term";
  if (term.is_triple()) {
    std::string_view fault;
    ForEachAtom(term, [&fault](TermView atom) {
      if (fault.empty()) fault = FaultOf(atom);
    });
    return fault;
  }
  if (!IsValidUtf8(term.value()) || !IsValidUtf8(term.datatype()))
    return "is no UTF-8";
  if (term.is_literal()) {
    if (term.tag() == TermTag::kLangString && !IsLanguageTag(term.language()))
      return "has a malformed language tag";
    if (term.lang_dir() != term.language() && !IsDirection(term.direction()))
      return "has a base direction that is neither ltr nor rtl";
    return HasOnlyIriCharacters(term.datatype())
               ? ""
               : "has a datatype with a character that no IRI has";
  }
  if (HasOnlyIriCharacters(term.value())) return "";
  return term.is_iri() ? "has a character that no IRI has"
                       : "has a character that no blank node's label has";
}

std::string_view DoubtOf(TermView term) {
  if (term.empty()) return {};
  if (term.is_iri()) {
    return term.value().starts_with("urn:trivium:")
               ? "is reserved, so patterns may not find it"
               : DoubtOfIri(term.value());
  }
  if (term.tag() == TermTag::kLangString) {
    return IsWellFormedLanguageTag(term.language())
               ? ""
               : "has a language tag that is not well formed";
  }
  if (term.tag() != TermTag::kOtherTyped) return {};
  const std::string_view datatype = term.datatype();
  if (NeedsLanguageTag(datatype))
    return "lacks the language tag that its datatype needs";
  return DoubtOfIri(datatype).empty() ? ""
                                      : "has a datatype that is no valid IRI";
}

std::string DoubtMessage(TermView term) {
  constexpr size_t kMostCharacters = 200;
  const std::string text = NTriplesText(term);
  return fmt::format(
      "{:.{}}{} {}, so other programs may refuse it", text, kMostCharacters,
      CountCodePoints(text) > kMostCharacters ? "..." : "", DoubtOf(term));
}

}  // namespace trivium
