#include <algorithm>

#include "expressions/functions/functions.h"
#include "rdf/xsd/boolean.h"
#include "rdf/xsd/datatypes.h"

namespace trivium::expressions {
namespace {

using enum Value::Type;

// A string is cast without the white space around it.
std::string_view Trimmed(const Value& value) {
  constexpr std::string_view kSpace = " \t\r\n";
  std::string_view text = value.text();
  text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

void ToString(Arguments in, Value& out) {
  const Value& value = in[0];
  if (value.is_number()) {
    out.SetString(out.Buffer() = value.number().ToString());
  } else if (value.type() == kDateTime) {
    out.SetString(out.Buffer() = value.time().ToString());
  } else if (value.type() == kDate) {
    out.SetString(out.Buffer() = value.time().ToDateString());
  } else if (value.type() == kBoolean) {
    out.SetString(value.boolean() ? "true" : "false");
  } else if (value.type() != kBlank) {
    out.SetString(value.text());
  }
}

void ToBoolean(Arguments in, Value& out) {
  if (in[0].is_simple()) {
    out.SetBoolean(xsd::ParseBoolean(Trimmed(in[0])));
  } else if (in[0].is_number() || in[0].type() == kBoolean) {
    out.SetBoolean(in[0].EffectiveBoolean());
  }
}

std::optional<xsd::Number> AsNumber(const Value& value, TermTag type) {
  if (value.is_simple()) return xsd::Number::Parse(type, Trimmed(value));
  if (value.is_number()) return value.number().To(type);
  if (value.type() != kBoolean) return std::nullopt;
  return xsd::Number::Integer(value.boolean()).To(type);
}

Function ToNumber(TermTag type) {
  return
      [=](Arguments in, Value& out) { out.SetNumber(AsNumber(in[0], type)); };
}

Function ToDerivedInteger(std::string_view iri, const xsd::IntegerType& type) {
  return [iri = std::string(iri), &type](Arguments in, Value& out) {
    const auto number = AsNumber(in[0], TermTag::kInteger);
    if (number && type.Contains(number->exact())) {
      out.SetTyped(number->CanonicalForm(), iri);
    }
  };
}

Function ToTime(std::string_view iri) {
  const bool date = xsd::LocalName(iri) == "date";
  return [iri = std::string(iri), date](Arguments in, Value& out) {
    std::optional<xsd::DateTime> time;
    if (in[0].type() == kDateTime || in[0].type() == kDate) time = in[0].time();
    if (in[0].is_simple()) {
      time = date ? xsd::DateTime::ParseDate(Trimmed(in[0]))
                  : xsd::DateTime::Parse(Trimmed(in[0]));
    }
    if (!time) return;
    out.SetTyped(date ? time->ToDateString() : time->ToString(), iri);
    if (!out.is_time()) out.SetError();  // A time stamp needs a time zone.
  };
}

Function ToAnyUri(std::string_view iri) {
  return [iri = std::string(iri)](Arguments in, Value& out) {
    if (in[0].is_simple() || in[0].type() == kIri ||
        (in[0].is_literal() && in[0].term().datatype() == iri))
      out.SetTyped(Trimmed(in[0]), iri);
  };
}

Function CastTo(std::string_view iri) {
  const std::string_view name = xsd::LocalName(iri);
  if (name == "string") return ToString;
  if (name == "anyURI") return ToAnyUri(iri);
  if (name == "boolean") return ToBoolean;
  if (name == "integer") return ToNumber(TermTag::kInteger);
  if (name == "decimal") return ToNumber(TermTag::kDecimal);
  if (name == "float") return ToNumber(TermTag::kFloat);
  if (name == "double") return ToNumber(TermTag::kDouble);
  if (name == "dateTime" || name == "dateTimeStamp" || name == "date") {
    return ToTime(iri);
  }
  if (const xsd::IntegerType* type = xsd::FindIntegerType(name)) {
    return ToDerivedInteger(iri, *type);
  }
  return nullptr;
}

}  // namespace

Overload FindCast(std::string_view iri) { return {CastTo(iri)}; }

}  // namespace trivium::expressions
