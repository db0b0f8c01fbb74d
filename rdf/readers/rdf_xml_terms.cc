#include "rdf/readers/rdf_xml_terms.h"

#include <fmt/core.h>

#include <utility>

#include "rdf/checks/term_check.h"
#include "rdf/unicode.h"
#include "rdf/xml_names.h"

namespace trivium {
namespace {

// Past this, the IDs so far are forgotten: UniProt has billions. It holds about
// 100,000.
constexpr size_t kMaxIdBytes = size_t{16} << 20;
constexpr size_t kOverheadPerId = 3 * sizeof(Term);

bool IsNcName(std::string_view name) {
  bool first = true;
  while (!name.empty()) {
    const auto [c, length] = DecodeUtf8(name);
    if (!IsXmlNameCharacter(c, std::exchange(first, false), XmlEdition::kFifth))
      return false;
    name.remove_prefix(length);
  }
  return !first;
}

}  // namespace

XmlScope RdfXmlTerms::Inside(const XmlScope& outer,
                             const RdfXmlTag& tag) const {
  XmlScope scope = outer;
  scope.is_rdf_12 = tag.is_rdf_12;
  if (tag.base) scope.base = output_.Iri(outer.base, *tag.base);
  if (tag.direction) {
    scope.direction = *tag.direction;
    scope.direction_fault =
        scope.direction.empty() || IsDirection(scope.direction)
            ? ""
            : output_.Fault(fmt::format(
                  "expected the direction ltr or rtl, found '{:.200}'",
                  scope.direction));
  }
  if (tag.language) {
    scope.language = *tag.language;
    // An empty xml:lang takes away the language of the elements around it.
    scope.language_fault =
        scope.language.empty() || IsLanguageTag(scope.language)
            ? ""
            : output_.Fault(fmt::format(
                  "expected a language tag, found '{:.200}'", scope.language));
  }
  return scope;
}

XmlTerm RdfXmlTerms::Node(const XmlScope& scope, RdfXmlTag::Value iri,
                          RdfXmlTag::Value label) {
  if (iri) return output_.Iri(scope.base, *iri);
  XmlTerm blank;
  if (label) {
    blank.fault = FaultOfIdentifier(*label);
    blanks_.SetWritten(*label, blank.term);
  } else {
    blanks_.SetFresh(blank.term);
  }
  return blank;
}

XmlTerm RdfXmlTerms::NewId(const XmlScope& scope, std::string_view id) {
  std::string fault = FaultOfIdentifier(id);
  XmlTerm iri = output_.Iri(scope.base, fmt::format("#{}", id));
  if (!fault.empty()) iri.fault = std::move(fault);
  if (!iri.fault.empty()) return iri;
  if (id_bytes_ > kMaxIdBytes) {
    recent_ids_.clear();
    id_bytes_ = 0;
  }
  id_bytes_ += iri.term.view().key().size() + kOverheadPerId;
  if (!recent_ids_.insert(iri.term).second) {
    const std::string message =
        fmt::format("the rdf:ID '{:.200}' has been used before", id);
    if (!output_.lenient()) throw XmlContentError(message);
    output_.Warn(message + "; both name the same resource");
  }
  return iri;
}

XmlTerm RdfXmlTerms::Literal(const XmlScope& scope, std::string_view text,
                             const XmlTerm& datatype) {
  if (!datatype.term.empty())
    return {Term::Typed(text, datatype.term.view().value()), datatype.fault};
  if (scope.language.empty()) return {Term::String(text)};
  const std::string lang_dir = scope.direction.empty()
                                   ? scope.language
                                   : scope.language + "--" + scope.direction;
  return {Term::LangString(text, lang_dir), scope.language_fault.empty()
                                                ? scope.direction_fault
                                                : scope.language_fault};
}

std::string RdfXmlTerms::FaultOfIdentifier(std::string_view name) const {
  if (IsNcName(name)) return {};
  return output_.Fault(fmt::format(
      "expected an XML name as the identifier, found '{:.200}'", name));
}

}  // namespace trivium
