#include "rdf/json_ld/values.h"

#include <string>

#include "rdf/checks/term_check.h"
#include "rdf/iri.h"
#include "rdf/json_ld/canonical_json.h"
#include "rdf/vocabulary.h"

namespace trivium::json_ld {

using enum Element::Keyword;

Item ItemOfScalar(const Json& value, const Context& context,
                  const TermDefinition* term, Output& output) {
  const std::string_view type =
      term != nullptr ? std::string_view(term->type) : "";
  if (value.is_string() && (type == "@id" || type == "@vocab")) {
    std::string scratch;
    return {Item::Kind::kNode,
            output.Node(context.Expand(
                            value.text,
                            type == "@id" ? Context::kToBase : Context::kToBoth,
                            scratch),
                        value)};
  }
  if (type == "@json") return ItemOfJson(value);
  const std::string_view datatype = type.starts_with('@') ? "" : type;
  if (!value.is_string() || !datatype.empty())
    return {Item::Kind::kValue, output.Literal(value, datatype)};
  return {
      Item::Kind::kValue,
      output.Text(
          value, term && term->language ? *term->language : context.language,
          term && term->direction ? *term->direction : context.direction)};
}

Item ItemOfJson(const Json& value) {
  return {Item::Kind::kValue,
          Term::Typed(CanonicalJson(value), RdfTerm("JSON").view().value())};
}

std::optional<Item> ItemOfValueObject(const Element& element, Output& output) {
  const Json& value = *element.Find(kValue)->value;
  const Element::Entry* type = element.Find(kType);
  std::string scratch;
  const std::string_view datatype =
      type != nullptr && type->value->is_string()
          ? element.type_context
                ->Expand(type->value->text, Context::kToBoth, scratch)
                .value_or("")
          : "";
  if (datatype != "@json" && (value.is_array() || value.is_object()))
    Fail("invalid value object value",
         "expected a string, a number or a boolean", value);
  if (!element.HasOnly({kValue, kType, kIndex}) &&
      !element.HasOnly({kValue, kLanguage, kDirection, kIndex})) {
    Fail("invalid value object",
         "beside @value there may be only @index, and @type or else @language "
         "and @direction",
         value);
  }
  if (datatype == "@json") return ItemOfJson(value);
  if (value.is_null()) return std::nullopt;
  if (type != nullptr &&
      !(IsAbsoluteIri(datatype) && HasOnlyIriCharacters(datatype)))
    Fail("invalid typed value", "the datatype must be one absolute IRI",
         *type->value);
  if (!element.Has(kLanguage))
    return Item{Item::Kind::kValue, output.Literal(value, datatype)};
  if (!value.is_string())
    Fail("invalid language-tagged value", "only a string can have a language",
         value);
  const Element::Entry* direction = element.Find(kDirection);
  return Item{Item::Kind::kValue,
              output.Text(value, element.Find(kLanguage)->value->text,
                          direction != nullptr ? direction->value->text : "")};
}

void CheckScalarKeywords(const Element& element) {
  for (const auto& [keyword, entry] : element.keyword_entries) {
    const Json& value = *entry.value;
    const auto require_string = [](std::string_view code, const Json& each) {
      if (!each.is_string()) Fail(code, "expected a string", each);
    };
    if (keyword == kId) require_string("invalid @id value", value);
    if (keyword == kIndex) require_string("invalid @index value", value);
    if (keyword == kLanguage)
      require_string("invalid language-tagged string", value);
    if (keyword == kType)
      value.ForEach([&](const Json& each) {
        require_string("invalid type value", each);
      });
    if (keyword == kDirection &&
        !(value.is_string() && IsDirection(value.text)))
      Fail("invalid base direction", "expected ltr or rtl", value);
  }
}

}  // namespace trivium::json_ld
