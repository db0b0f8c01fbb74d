#include "rdf/writers/term_text.h"

#include <algorithm>

#include "absl/strings/ascii.h"
#include "absl/strings/escaping.h"
#include "absl/strings/str_replace.h"
#include "fmt/format.h"
#include "rdf/iri.h"
#include "rdf/triple_term.h"
#include "rdf/writers/escaping.h"
#include "runtime/error.h"

namespace trivium {
namespace {

// These two take what they match off the front of `text`.
bool SkipOneOf(std::string_view characters, std::string_view& text) {
  if (text.empty() || characters.find(text[0]) == std::string_view::npos) {
    return false;
  }
  text.remove_prefix(1);
  return true;
}

bool SkipDigits(std::string_view& text) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const size_t digits = std::ranges::find_if_not(text, is_digit) - text.begin();
  text.remove_prefix(digits);
  return digits > 0;
}

// Whether `text` is Turtle's token INTEGER, DECIMAL or DOUBLE, as `tag` says.
bool IsNumberToken(TermTag tag, std::string_view text) {
  SkipOneOf("+-", text);
  const bool whole = SkipDigits(text);
  if (tag == TermTag::kInteger) return whole && text.empty();
  const bool fraction = SkipOneOf(".", text) && SkipDigits(text);
  if (tag == TermTag::kDecimal) return fraction && text.empty();
  if (!(whole || fraction) || !SkipOneOf("eE", text)) return false;
  SkipOneOf("+-", text);
  return SkipDigits(text) && text.empty();
}

}  // namespace

bool HasBareForm(TermView term) {
  switch (term.tag()) {
    case TermTag::kBoolean:
      return term.value() == "true" || term.value() == "false";
    case TermTag::kInteger:
    case TermTag::kDecimal:
    case TermTag::kDouble:
      return IsNumberToken(term.tag(), term.value());
    default:
      return false;
  }
}

std::string TextOf(TermView term, TermAppender append) {
  std::string text;
  OutputBuffer out([&](std::string_view bytes, bool) { text += bytes; });
  append(term, out);
  out.Finish();
  return text;
}

void AppendLabel(std::string_view label, OutputBuffer& out) {
  constexpr std::string_view kEscape = "x--";
  // rdflib's N-Triples has only ASCII here, and XML's parsers differ past it.
  const auto is_plain = [](char c) {
    return absl::ascii_isalnum(c) || c == '_' || c == '-' || c == '.';
  };
  if (!label.empty() && std::ranges::all_of(label, is_plain) &&
      label.front() != '-' && label.front() != '.' && label.back() != '.' &&
      !label.starts_with(kEscape))
    return out.Append(label);
  out.Append(kEscape, absl::BytesToHexString({label.data(), label.size()}));
}

void RefuseRelativeIri(TermView term) {
  if (!term.empty() && term.is_triple())
    return ForEachAtom(term, RefuseRelativeIri);
  if (term.empty() || (!term.is_iri() && term.tag() != TermTag::kOtherTyped))
    return;
  const std::string_view iri = term.is_iri() ? term.value() : term.datatype();
  if (IsAbsoluteIri(iri)) return;
  throw Error(Error::Cause::kInvalid,
              fmt::format("the answer holds the relative IRI <{:.200}>, which "
                          "would be read back "
                          "as another; ask for N-Triples or N-Quads to see it",
                          iri));
}

std::string NTriplesText(TermView term) { return TextOf(term, AppendNTriples); }

void AppendNTriples(TermView term, OutputBuffer& out) {
  if (term.empty()) return;
  if (term.is_iri()) return out.Append("<", term.value(), ">");
  if (term.is_blank()) {
    out.Append("_:");
    return AppendLabel(term.value(), out);
  }
  if (term.is_triple()) return AppendTripleTerm(term, AppendNTriples, out);
  AppendQuoted(term.value(), out);
  if (term.tag() == TermTag::kLangString) {
    out.Append("@", term.lang_dir());
  } else if (term.tag() != TermTag::kString) {
    out.Append("^^<", term.datatype(), ">");
  }
}

void AppendCanonical(TermView term, OutputBuffer& out) {
  if (term.is_triple()) return AppendTripleTerm(term, AppendCanonical, out);
  if (!term.is_literal()) return AppendNTriples(term, out);
  const std::string text = NTriplesText(term);
  const size_t end = text.rfind('"');
  out.Append(absl::StrReplaceAll(text.substr(0, end), {{"\x7F", "\\u007F"},
                                                       {"\uFFFE", "\\uFFFE"},
                                                       {"\uFFFF", "\\uFFFF"}}),
             term.lang_dir().empty() ? text.substr(end)
                                     : absl::AsciiStrToLower(text.substr(end)));
}

void AppendTripleTerm(TermView term, TermAppender append, OutputBuffer& out) {
  out.Append("<<( ");
  for (const TermView part :
       {term.subject(), term.predicate(), term.object()}) {
    append(part, out);
    out.Append(" ");
  }
  out.Append(")>>");
}

std::string TurtleText(TermView term) { return TextOf(term, AppendTurtle); }

void AppendTurtle(TermView term, OutputBuffer& out) {
  if (!term.empty() && HasBareForm(term)) {
    out.Append(term.value());
  } else if (!term.empty() && term.is_triple()) {
    AppendTripleTerm(term, AppendTurtle, out);
  } else {
    AppendNTriples(term, out);
  }
}

}  // namespace trivium
