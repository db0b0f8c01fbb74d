#include "expressions/functions/geo_names.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <string>
#include <utility>

#include "fmt/format.h"
#include "grammar/shape.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;

constexpr std::string_view kFunctions =
    "http://www.opengis.net/def/function/geosparql/";

// clang-format off
constexpr auto kRelations = std::to_array<GeoRelation>({
    {"sfEquals"}, {"sfDisjoint", "", false}, {"sfIntersects"}, {"sfTouches"},
    {"sfCrosses"}, {"sfWithin"}, {"sfContains"}, {"sfOverlaps"},
    {"ehEquals", "TFFFTFFFT TFFFFFFFT "}, {"ehDisjoint", "FF*FF**** ", false},
    {"ehMeet", "FT******* F**T***** F***T**** "}, {"ehOverlap", "T*T***T** "},
    {"ehCovers", "T*TFT*FF* "}, {"ehCoveredBy", "TFF*TFT** "},
    {"ehInside", "TFF*FFT** "}, {"ehContains", "T*TFF*FF* "},
    {"rcc8eq", "TFFFTFFFT "}, {"rcc8dc", "FFTFFTTTT ", false},
    {"rcc8ec", "FFTFTTTTT "}, {"rcc8po", "TTTTTTTTT "},
    {"rcc8tppi", "TTTFTTFFT "}, {"rcc8tpp", "TFFTTFTTT "},
    {"rcc8ntpp", "TFFTFFTTT "}, {"rcc8ntppi", "TTTFFTFFT "},
});

// The OGC's, with those that Jena adds to its namespace, and QUDT's.
constexpr auto kUnitNamespaces = std::to_array<std::string_view>({
    "http://www.opengis.net/def/uom/OGC/1.0/", "http://qudt.org/vocab/unit/"});
using enum Unit::Kind;
constexpr auto kUnits = std::to_array<std::pair<std::string_view, Unit>>({
    {" metre meter M ", {kLength, 1}},
    {" kilometre kilometer KiloM ", {kLength, 1000}},
    {" centimetre centimeter CentiM ", {kLength, 0.01}},
    {" millimetre millimeter MilliM ", {kLength, 0.001}},
    {" mile statuteMile MI ", {kLength, 1609.344}},
    {" nauticalMile MI_N ", {kLength, 1852}},
    {" yard YD ", {kLength, 0.9144}},
    {" foot FT ", {kLength, 0.3048}},
    {" degree DEG ", {kAngle, 1}},
    {" radian RAD ", {kAngle, 180 / std::numbers::pi}},
    {" square_metre M2 ", {kArea, 1}},
    {" hectare HA ", {kArea, 1e4}},
    {" square_kilometre KiloM2 ", {kArea, 1e6}},
});
// clang-format on

std::string_view NameOf(const Expression& call) {
  return call.kind == Expression::Kind::kIriCall
             ? GeoFunctionName(call.term.view().value())
             : "";
}

}  // namespace

std::string_view GeoFunctionName(std::string_view iri) {
  return iri.starts_with(kFunctions) ? iri.substr(kFunctions.size()) : "";
}

const GeoRelation* FindGeoRelation(std::string_view name) {
  const auto* found = std::ranges::find(kRelations, name, &GeoRelation::name);
  return found == kRelations.end() ? nullptr : found;
}

const GeoRelation* GeoRelationOf(const Expression& call) {
  return call.operands.size() == 2 ? FindGeoRelation(NameOf(call)) : nullptr;
}

std::optional<Unit> FindUnit(std::string_view iri) {
  for (const std::string_view start : kUnitNamespaces) {
    if (!iri.starts_with(start) || iri.find(' ') != iri.npos) continue;
    const std::string name = ' ' + std::string(iri.substr(start.size())) + ' ';
    for (const auto& [names, unit] : kUnits) {
      if (names.find(name) != names.npos) return unit;
    }
  }
  return std::nullopt;
}

std::optional<double> MetresOfDistance(const Expression& call) {
  if (NameOf(call) == "metricDistance" && call.operands.size() == 2) return 1;
  if (NameOf(call) != "distance" || call.operands.size() != 3 ||
      !IsConstant(call.operands[2]))
    return std::nullopt;
  const auto unit = FindUnit(call.operands[2].term.view().value());
  if (!unit || unit->kind != kLength) return std::nullopt;
  return unit->size;
}

Expression MetricDistance(Expression a, Expression b) {
  return CallOf(fmt::format("{}metricDistance", kFunctions),
                {std::move(a), std::move(b)});
}

}  // namespace trivium::expressions
