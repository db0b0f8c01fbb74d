// The functions of grammar/dialect_functions.h.

#include "grammar/dialect_functions.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "expressions/functions/functions.h"
#include "expressions/functions/labels.h"
#include "grammar/wikidata/dates.h"
#include "rdf/geometry/geometry.h"
#include "rdf/text_scan.h"
#include "rdf/unicode.h"

namespace trivium::expressions {
namespace {

using Type = Value::Type;

Function LabelFunction(const ExpressionEnvironment& environment) {
  struct State {
    std::string key;  // The predicate and the languages that it is for.
    std::optional<Labels> labels;
  };
  return [&environment, state = std::make_shared<State>()](Arguments in,
                                                           Value& out) {
    if (in[1].type() != Type::kIri || !in[2].is_simple()) return;
    std::string key =
        std::string(in[1].text()).append(" ").append(in[2].text());
    std::optional<Labels>& labels = state->labels;
    if (!labels || key != state->key)
      labels.emplace(environment, in[1].term(), in[2].text());
    state->key = std::move(key);
    const Id subject = in[0].Intern(*environment.terms);
    labels->SetValue(subject, labels->Best(labels->relation().Values(subject)),
                     out);
  };
}

Term PointOf(const Value& value) {
  return value.is_simple() ? Term::Typed(value.text(), kWktLiteral)
                           : Term(value.term());
}

void AsPoint(Arguments in, Value& out) { out.SetCopy(PointOf(in[0]).view()); }

struct GlobePoint {
  std::string_view globe;  // Empty for the Earth.
  Term on_earth;
};

std::optional<GlobePoint> SplitGlobe(const Value& value) {
  const TermView term = value.term();
  if (!Geometry::IsDatatypeOf(term) && !value.is_simple()) return std::nullopt;
  const std::string_view text = Trimmed(term.value());
  const size_t end = text.starts_with('<') ? text.find('>') : text.npos;
  const std::string_view globe =
      end == text.npos ? "" : text.substr(1, end - 1);
  if (globe.empty() || globe == kCrs84 || globe == kEpsg4326)
    return GlobePoint{"", PointOf(value)};
  return GlobePoint{globe, Term::Typed(text.substr(end + 1), kWktLiteral)};
}

Function Coordinate(double Place::* part) {
  return [part](Arguments in, Value& out) {
    const std::optional<GlobePoint> split = SplitGlobe(in[0]);
    if (!split) return;
    try {
      if (const std::optional<Place> place =
              Geometry(split->on_earth.view()).point())
        out.SetNumber(xsd::Number(TermTag::kDouble, *place.*part));
    } catch (const GeometryFault&) {
      out.SetError();
    }
  };
}

void Globe(Arguments in, Value& out) {
  const std::optional<GlobePoint> split = SplitGlobe(in[0]);
  if (split)
    split->globe.empty() ? out.SetString("") : out.SetIri(split->globe);
}

void OnEarth(Arguments in, Value& out) {
  if (const auto split = SplitGlobe(in[0])) out.SetCopy(split->on_earth.view());
}

void InBox(Arguments in, Value& out) {
  if (!Geometry::IsDatatypeOf(in[0].term())) return;
  try {
    const Geometry place(in[0].term());
    const Box box = BoxBetween(Geometry(in[1].term()), Geometry(in[2].term()));
    const std::optional<Box>& own = place.box();
    out.SetBoolean(own && place.point() &&
                   (box.Meets(*own) || box.Meets(own->ShiftedBy(360)) ||
                    box.Meets(own->ShiftedBy(-360))));
  } catch (const GeometryFault&) {
    out.SetError();
  }
}

// As a form's text, in which a plus is a space.
void DecodeUri(Arguments in, Value& out) {
  if (!in[0].is_literal()) return;
  const std::string_view text = in[0].text();
  std::string& decoded = out.Buffer();
  for (size_t at = 0; at < text.size(); ++at) {
    uint8_t byte = text[at] == '+' ? ' ' : text[at];
    if (text[at] == '%') {
      const std::string_view digits = text.substr(at + 1, 2);
      if (std::from_chars(digits.begin(), digits.end(), byte, 16).ptr -
              digits.begin() !=
          2)
        return;
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  if (IsValidUtf8(decoded)) out.SetString(decoded);
}

void IsSomeValue(Arguments in, Value& out) {
  out.SetBoolean(
      in[0].type() == Type::kBlank ||
      (in[0].type() == Type::kIri &&
       in[0].text().starts_with("http://www.wikidata.org/.well-known/genid/")));
}

bool IsDay(const Value& value) {
  return value.type() == Type::kDate || value.type() == Type::kDateTime;
}

Function Minus() {
  return [subtract = NumericFunction(algebra::Function::kSubtract)](
             Arguments in, Value& out) {
    constexpr double kSecondsOfDay = 86'400;
    if (!IsDay(in[0]) || !IsDay(in[1])) return subtract(in, out);
    const xsd::Number seconds(
        TermTag::kDecimal,
        in[0].time().ExactInstant() + -in[1].time().ExactInstant());
    out.SetNumber(
        xsd::Number(TermTag::kDouble, seconds.ToDouble() / kSecondsOfDay));
  };
}

void SetInstant(xsd::DateTime time, Value& out) {
  time.zone = time.zone.value_or(0);
  out.SetTime(Type::kDateTime, time);
}

Function Instant(const TermSource& terms) {
  return [&terms](Arguments in, Value& out) {
    if (in[0].type() == Type::kDate) return SetInstant(in[0].time(), out);
    in[0].id() == kNoId ? out.SetCopy(in[0].term())
                        : out.SetId(in[0].id(), terms);
  };
}

void ToDateTime(Arguments in, Value& out) {
  if (IsDay(in[0])) return SetInstant(in[0].time(), out);
  if (!in[0].is_simple()) return;
  Term term = Term::Tagged(TermTag::kDateTime, Trimmed(in[0].text()));
  wikidata::CompleteDateTime(term);
  out.SetTime(Type::kDateTime, xsd::DateTime::Parse(term.view().value()));
}

Function FunctionOf(DialectFunction name,
                    const ExpressionEnvironment& environment) {
  // clang-format off
  switch (name) {
    case DialectFunction::kLabel: return LabelFunction(environment);
    case DialectFunction::kInBox: return InBox;
    case DialectFunction::kLatitude: return Coordinate(&Place::latitude);
    case DialectFunction::kLongitude: return Coordinate(&Place::longitude);
    case DialectFunction::kGlobe: return Globe;
    case DialectFunction::kOnEarth: return OnEarth;
    case DialectFunction::kAsPoint: return AsPoint;
    case DialectFunction::kDecodeUri: return DecodeUri;
    case DialectFunction::kIsSomeValue: return IsSomeValue;
    case DialectFunction::kMinus: return Minus();
    case DialectFunction::kInstant: return Instant(*environment.terms);
    case DialectFunction::kToDateTime: return ToDateTime;
  }
  // clang-format on
  return nullptr;
}

}  // namespace

Overload FindDialectFunction(std::string_view iri,
                             const ExpressionEnvironment& environment) {
  const auto* found = std::ranges::find(kDialectFunctionIris, iri);
  if (found == kDialectFunctionIris.end()) return {};
  const auto name =
      static_cast<DialectFunction>(found - kDialectFunctionIris.begin());
  return {FunctionOf(name, environment), ArgumentsOf(name)};
}

}  // namespace trivium::expressions
