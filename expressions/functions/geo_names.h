#ifndef TRIVIUM_EXPRESSIONS_FUNCTIONS_GEO_NAMES_H_
#define TRIVIUM_EXPRESSIONS_FUNCTIONS_GEO_NAMES_H_

// The names of GeoSPARQL 1.1's functions and units, and what a planner may know
// of their calls.

#include <optional>
#include <string_view>

#include "grammar/algebra.h"

namespace trivium::expressions {

// The local name of a function of GeoSPARQL; empty for another IRI.
std::string_view GeoFunctionName(std::string_view iri);

struct GeoRelation {
  std::string_view name;
  // Matrices of the DE-9IM, with a space after each, of which one must match.
  // Empty for those of Simple Features, which GEOS knows by name.
  std::string_view matrices;
  bool implies_meeting = true;
};
// Null if there is none.
const GeoRelation* FindGeoRelation(std::string_view name);
const GeoRelation* GeoRelationOf(const algebra::Expression& call);

struct Unit {
  enum class Kind { kLength, kAngle, kArea };
  Kind kind;
  double size;  // In metres, degrees or square metres.
};
std::optional<Unit> FindUnit(std::string_view iri);

// If the call gives the distance of its first two operands on the ellipsoid,
// the metres of its unit.
std::optional<double> MetresOfDistance(const algebra::Expression& call);
algebra::Expression MetricDistance(algebra::Expression a,
                                   algebra::Expression b);

}  // namespace trivium::expressions

#endif  // TRIVIUM_EXPRESSIONS_FUNCTIONS_GEO_NAMES_H_
