#ifndef TRIVIUM_RDF_GEOMETRY_GEOMETRY_H_
#define TRIVIUM_RDF_GEOMETRY_GEOMETRY_H_

#include <optional>
#include <string_view>
#include <vector>

#include "absl/functional/function_ref.h"
#include "rdf/geometry/geos.h"
#include "rdf/term.h"

namespace trivium {

inline constexpr std::string_view kWktLiteral =
    "http://www.opengis.net/ont/geosparql#wktLiteral";
inline constexpr std::string_view kGeoJsonLiteral =
    "http://www.opengis.net/ont/geosparql#geoJSONLiteral";
inline constexpr std::string_view kCrs84 =
    "http://www.opengis.net/def/crs/OGC/1.3/CRS84";
// The same, but with the latitude first.
inline constexpr std::string_view kEpsg4326 =
    "http://www.opengis.net/def/crs/EPSG/0/4326";

// In degrees.
struct Place {
  double longitude = 0;
  double latitude = 0;
};
struct Box {
  bool Meets(const Box& other) const {
    return west <= other.east && other.west <= east && south <= other.north &&
           other.south <= north;
  }
  Box ShiftedBy(double degrees) const {
    return {west + degrees, south, east + degrees, north};
  }

  double west = 0;
  double south = 0;
  double east = 0;
  double north = 0;
};

// The value of a WKT or GeoJSON literal, in longitudes and latitudes. A plain
// point or polygon needs no GEOS until its shape is asked for. Not thread-safe.
// All functions throw GeometryFault.
class Geometry {
 public:
  // How a literal writes it.
  enum class Notation { kWkt, kWktWithLatitudeFirst, kGeoJson };

  static bool IsDatatypeOf(TermView term) {
    return term.tag() == TermTag::kOtherTyped &&
           (term.datatype() == kWktLiteral ||
            term.datatype() == kGeoJsonLiteral);
  }

  explicit Geometry(TermView literal);
  Geometry(const Shape& shape, Notation notation);

  Notation notation() const { return notation_; }
  Term LiteralIn(Notation notation) const;

  // Nothing if it is empty.
  const std::optional<Box>& box() const { return box_; }
  // Nothing unless it is one point.
  std::optional<Place> point() const {
    if (!is_point_ || !box_) return std::nullopt;
    return Place{box_->west, box_->south};
  }

  // Whether the place lies inside it, or outside. Nothing on the boundary, and
  // wherever that takes GEOS to tell.
  std::optional<bool> Surrounds(Place place) const;

  const GEOSGeometry* shape() const;
  // For many tests against other shapes.
  const GEOSPreparedGeometry* prepared() const;

 private:
  void ReadWkt(std::string_view text);
  void Take(const Shape& shape);

  Notation notation_ = Notation::kWkt;
  std::optional<Box> box_;
  bool is_point_ = false;
  std::vector<Place> ring_;  // Of a plain polygon.
  mutable Shape shape_;
  mutable GeosPtr<const GEOSPreparedGeometry> prepared_;
};

// Requires that it is not empty.
Box ExtentOf(const GEOSGeometry* shape);

// The box that reaches eastwards from one point to another, across the date
// line if need be.
Box BoxBetween(const Geometry& western, const Geometry& eastern);

// Whether they intersect. It goes part by part, as GEOS 3.11 errs on
// collections.
bool Meet(const GEOSGeometry* a, const GEOSGeometry* b);

// A copy in which `move`, which must not throw, has changed each vertex.
Shape Moved(const GEOSGeometry* shape,
            absl::FunctionRef<void(double& x, double& y)> move);

}  // namespace trivium

#endif  // TRIVIUM_RDF_GEOMETRY_GEOMETRY_H_
