#include "rdf/json_ld/output.h"

#include <fmt/format.h>

#include <cmath>
#include <cstddef>
#include <utility>

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/json_ld/canonical_json.h"
#include "rdf/json_ld/context.h"
#include "rdf/xsd/datatypes.h"
#include "rdf/xsd/number.h"
#include "runtime/error.h"

namespace trivium::json_ld {
namespace {

// Then they are forgotten, and may be given again.
constexpr size_t kMostWarnings = 10'000;

// Object to RDF Conversion, section 8.6, but a whole number keeps all its
// digits, and a double as many as it needs.
Term NumberTerm(const Json& value, bool is_double) {
  constexpr size_t kMostDigits = 21;
  const std::string_view digits =
      value.text.substr(value.text.starts_with('-') ? 1 : 0);
  if (!is_double && digits.size() <= kMostDigits &&
      digits.find_first_of(".eE") == digits.npos)
    return Term::Tagged(TermTag::kInteger, digits == "0" ? digits : value.text);
  const double number = NumberOf(value);
  if (is_double || number != std::floor(number) || std::abs(number) >= 1e21)
    return Term::Tagged(TermTag::kDouble,
                        xsd::Number(TermTag::kDouble, number).CanonicalForm());
  return Term::Tagged(TermTag::kInteger, CanonicalJson(value));
}

}  // namespace

Term Output::NewNode() {
  Term node;
  blanks_.SetFresh(node);
  return node;
}

Term Output::Node(std::optional<std::string_view> name, const Json& place) {
  if (!name) {
    Warn(Quoted(place.text) + " stands for no IRI, so its triples are left out",
         place);
    return {};
  }
  if (!IsBlankLabel(*name)) return Iri(*name, place);
  label_ = std::to_string(documents_) + '_';
  for (const char c : name->substr(2)) {
    if (IsIriCharacter(c) && c != '%') {
      label_ += c;
    } else {
      label_ += fmt::format("%{:02X}", c);
    }
  }
  Term node;
  blanks_.SetWritten(label_, node);
  return node;
}

Term Output::Iri(std::string_view iri, const Json& place) {
  if (IsAbsoluteIri(iri) && HasOnlyIriCharacters(iri))
    return Checked(Term::Iri(iri), place);
  Warn(Quoted(iri) +
           (IsAbsoluteIri(iri)
                ? " has a space or another character that no IRI has"
                : " is no absolute IRI") +
           ", so its triples are left out",
       place);
  return {};
}

Term Output::Literal(const Json& value, std::string_view datatype) {
  Term own = value.is_string() ? Term::String(value.text)
             : value.is_boolean()
                 ? Term::Tagged(TermTag::kBoolean, value.text)
                 : NumberTerm(value, xsd::LocalName(datatype) == "double");
  if (datatype.empty()) return own;
  return Checked(Term::Typed(own.view().value(), datatype), value);
}

Term Output::Text(const Json& value, std::string_view language,
                  std::string_view direction) {
  if (language.empty()) return Term::String(value.text);
  if (!IsLanguageTag(language)) {
    Warn(Quoted(language) + " is no language tag, so its strings are left out",
         value);
    return {};
  }
  return Checked(
      direction.empty()
          ? Term::LangString(value.text, language)
          : Term::LangString(value.text,
                             fmt::format("{}--{}", language, direction)),
      value);
}

Term Output::Checked(Term term, const Json& place) {
  if (options_.on_warning && !DoubtOf(term.view()).empty())
    Warn(DoubtMessage(term.view()), place);
  return term;
}

void Output::LeaveOut(const Json& member) {
  const std::string cause =
      "no context gives the key " + Quoted(member.key) + " an IRI";
  if (refusal_.empty())
    refusal_ = Placed("this is plain JSON, not JSON-LD: " + cause, member);
  Warn(cause + ", so its values are left out", member);
}

void Output::RefusePlainJson() const {
  if (is_plain_ && !refusal_.empty())
    throw Error(Error::Cause::kSyntax, refusal_);
}

void Output::Warn(const std::string& message, const Json& place) {
  if (!options_.on_warning) return;
  if (warnings_.size() == kMostWarnings) warnings_.clear();
  if (warnings_.insert(message).second)
    options_.on_warning(Placed(message, place));
}

std::string Output::Placed(std::string_view message, const Json& place) const {
  return fmt::format("{}:{}:{}: {}", options_.name, place.line, place.column,
                     message);
}

}  // namespace trivium::json_ld
