#include "rdf/json_ld/context.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>

#include "absl/strings/ascii.h"
#include "rdf/iri.h"
#include "rdf/json_ld/canonical_json.h"
#include "rdf/printable.h"

namespace trivium::json_ld {

bool IsKeyword(std::string_view text) {
  constexpr auto kKeywords = std::to_array<std::string_view>(
      {"@id",      "@type",     "@value",     "@language",  "@graph",
       "@context", "@list",     "@base",      "@container", "@direction",
       "@import",  "@included", "@index",     "@json",      "@nest",
       "@none",    "@prefix",   "@propagate", "@protected", "@reverse",
       "@set",     "@version",  "@vocab"});
  return text.starts_with('@') &&
         std::ranges::find(kKeywords, text) != kKeywords.end();
}

bool LooksLikeKeyword(std::string_view text) {
  return text.size() > 1 && text[0] == '@' &&
         std::ranges::all_of(text.substr(1), absl::ascii_isalpha);
}

std::string Quoted(std::string_view text) {
  return Printable(fmt::format("'{:.200}'", text));
}

bool TermDefinition::MeansTheSame(const TermDefinition& other) const {
  const auto parts = [](const TermDefinition& of) {
    return std::tuple(of.iri, of.is_prefix, of.is_reverse, of.containers,
                      of.type, of.index, of.nest, of.language, of.direction,
                      of.scoped.value ? CanonicalJson(*of.scoped.value) : "");
  };
  return parts(*this) == parts(other);
}

std::optional<std::string_view> Context::Expand(std::string_view value,
                                                Relative relative,
                                                std::string& scratch) const {
  if (LooksLikeKeyword(value))
    return IsKeyword(value) ? std::optional(value) : std::nullopt;
  if (const TermDefinition* term = Find(value)) {
    if (term->iri && ((relative & kToVocabulary) || IsKeyword(*term->iri)))
      return *term->iri;
    if (relative & kToVocabulary) return std::nullopt;
  }
  if (const size_t colon = value.find(':', 1); colon != value.npos) {
    const std::string_view suffix = value.substr(colon + 1);
    if (IsBlankLabel(value) ||
        (suffix.starts_with("//") && IsAbsoluteIri(value)))
      return value;
    const TermDefinition* prefix = Find(value.substr(0, colon));
    if (prefix != nullptr && prefix->iri && prefix->is_prefix)
      return scratch.assign(*prefix->iri).append(suffix);
    if (IsAbsoluteIri(value)) return value;
  }
  if ((relative & kToVocabulary) && vocabulary)
    return scratch.assign(*vocabulary).append(value);
  if ((relative & kToBase) && !base.empty())
    return scratch = ResolveIri(base, value);
  return value;
}

}  // namespace trivium::json_ld
