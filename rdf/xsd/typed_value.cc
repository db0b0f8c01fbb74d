#include "rdf/xsd/typed_value.h"

#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "rdf/xsd/boolean.h"
#include "rdf/xsd/datatypes.h"

namespace trivium::xsd {
namespace {

using enum ValueKind;

template <typename Parsed>
ValueKind Store(std::optional<Parsed> parsed, Parsed& place, ValueKind kind) {
  if (!parsed) return kOther;
  place = *std::move(parsed);
  return kind;
}

ValueKind ParseTime(ValueKind kind, std::string_view text, TypedValue& value) {
  return Store(DateTime::Parse(text, TimeTypeOf(kind).parts), value.time, kind);
}

// For a datatype that has no tag of its own.
ValueKind ParseByName(std::string_view name, std::string_view text,
                      TypedValue& value) {
  if (name.empty()) return kOther;
  if (const TimeType* type = FindTimeType(name))
    return ParseTime(type->kind, text, value);
  if (const auto type = Duration::FindType(name))
    return Store(Duration::Parse(text, *type), value.duration, kDuration);
  if (const IntegerType* type = FindIntegerType(name)) {
    auto number = Number::Parse(TermTag::kInteger, text);
    if (number && !type->Contains(number->exact())) return kOther;
    return Store(std::move(number), value.number, kNumber);
  }
  if (name != "dateTimeStamp") return kOther;
  auto time = DateTime::Parse(text);
  if (time && !time->zone) return kOther;
  return Store(std::move(time), value.time, kDateTime);
}

ValueKind ParseInto(TermView term, TypedValue& value) {
  switch (term.tag()) {
    case TermTag::kBlank:
      return kBlank;
    case TermTag::kIri:
      return kIri;
    case TermTag::kString:
    case TermTag::kLangString:
      return kString;
    case TermTag::kBoolean:
      return Store(ParseBoolean(term.value()), value.boolean, kBoolean);
    case TermTag::kInteger:
    case TermTag::kDecimal:
    case TermTag::kFloat:
    case TermTag::kDouble:
      return Store(Number::Parse(term.tag(), term.value()), value.number,
                   kNumber);
    case TermTag::kDateTime:
      return ParseTime(kDateTime, term.value(), value);
    case TermTag::kDate:
      return ParseTime(kDate, term.value(), value);
    case TermTag::kTriple:
      return kTriple;
    case TermTag::kOtherTyped:
      break;
  }
  return ParseByName(LocalName(term.datatype()), term.value(), value);
}

}  // namespace

const TimeType* FindTimeType(std::string_view name) {
  const auto* type = std::ranges::find(kTimeTypes, name, &TimeType::name);
  return type == kTimeTypes.end() ? nullptr : type;
}

void TypedValue::Parse(TermView term) { kind = ParseInto(term, *this); }

}  // namespace trivium::xsd
