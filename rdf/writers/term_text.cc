#include "rdf/writers/term_text.h"

#include <algorithm>

#include "rdf/writers/escaping.h"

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

std::string Text(TermView term, void (*append)(TermView, OutputBuffer&)) {
  std::string text;
  OutputBuffer out([&](std::string_view bytes, bool) { text += bytes; });
  append(term, out);
  out.Finish();
  return text;
}

}  // namespace

std::string NTriplesText(TermView term) { return Text(term, AppendNTriples); }

void AppendNTriples(TermView term, OutputBuffer& out) {
  if (term.empty()) return;
  if (term.is_iri()) return out.Append("<", term.value(), ">");
  if (term.is_blank()) return out.Append("_:", term.value());
  AppendQuoted(term.value(), out);
  if (term.tag() == TermTag::kLangString) {
    out.Append("@", term.language());
  } else if (term.tag() != TermTag::kString) {
    out.Append("^^<", term.datatype(), ">");
  }
}

std::string TurtleText(TermView term) { return Text(term, AppendTurtle); }

void AppendTurtle(TermView term, OutputBuffer& out) {
  if (!term.empty() && HasBareForm(term)) {
    out.Append(term.value());
  } else {
    AppendNTriples(term, out);
  }
}

}  // namespace trivium
