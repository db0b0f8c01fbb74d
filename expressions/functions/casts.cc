#include <algorithm>

#include "expressions/functions/functions.h"
#include "rdf/text_scan.h"
#include "rdf/xsd/boolean.h"
#include "rdf/xsd/datatypes.h"

namespace trivium::expressions {
namespace {

using enum Value::Type;

void ToString(Arguments in, Value& out) {
  const Value& value = in[0];
  if (value.is_number()) {
    out.SetString(out.Buffer() = value.number().ToString());
  } else if (value.is_time()) {
    out.SetString(out.Buffer() =
                      value.time().ToString(TimeTypeOf(value.type()).parts));
  } else if (value.is_duration()) {
    out.SetString(out.Buffer() = value.duration().ToString());
  } else if (value.type() == kBoolean) {
    out.SetString(value.boolean() ? "true" : "false");
  } else if (value.has_text()) {
    out.SetString(value.text());
  }
}

void ToBoolean(Arguments in, Value& out) {
  if (in[0].is_simple()) {
    out.SetBoolean(xsd::ParseBoolean(Trimmed(in[0].text())));
  } else if (in[0].is_number() || in[0].type() == kBoolean) {
    out.SetBoolean(in[0].EffectiveBoolean());
  }
}

std::optional<xsd::Number> AsNumber(const Value& value, TermTag type) {
  if (value.is_simple()) return xsd::Number::Parse(type, Trimmed(value.text()));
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

Function ToTime(std::string_view iri, const xsd::TimeType& type) {
  return [iri = std::string(iri), &type](Arguments in, Value& out) {
    std::optional<xsd::DateTime> time;
    if (HasParts(in[0].type(), type.parts) ||
        (in[0].type() == kDate && type.kind == kDateTime))
      time = in[0].time();
    if (in[0].is_simple())
      time = xsd::DateTime::Parse(Trimmed(in[0].text()), type.parts);
    if (!time) return;
    out.SetTyped(time->ToString(type.parts), iri);
    if (!out.is_time()) out.SetError();  // A time stamp needs a time zone.
  };
}

Function ToDuration(xsd::Duration::Type type) {
  return [type](Arguments in, Value& out) {
    if (in[0].is_duration()) out.SetDuration(in[0].duration().As(type));
    if (in[0].is_simple())
      out.SetDuration(xsd::Duration::Parse(Trimmed(in[0].text()), type));
  };
}

Function ToAnyUri(std::string_view iri) {
  return [iri = std::string(iri)](Arguments in, Value& out) {
    if (in[0].is_simple() || in[0].type() == kIri ||
        (in[0].is_literal() && in[0].term().datatype() == iri))
      out.SetTyped(Trimmed(in[0].text()), iri);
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
  if (const auto* type =
          xsd::FindTimeType(name == "dateTimeStamp" ? "dateTime" : name))
    return ToTime(iri, *type);
  if (const auto type = xsd::Duration::FindType(name)) return ToDuration(*type);
  if (const xsd::IntegerType* type = xsd::FindIntegerType(name)) {
    return ToDerivedInteger(iri, *type);
  }
  return nullptr;
}

}  // namespace

Overload FindCast(std::string_view iri) { return {CastTo(iri)}; }

}  // namespace trivium::expressions
