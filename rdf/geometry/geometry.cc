#include "rdf/geometry/geometry.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "fmt/format.h"
#include "rdf/text_scan.h"

namespace trivium {
namespace {

// GEOS takes a level of recursion for each.
constexpr int kDeepestBrackets = 32;

// Reads the usual spellings of a point, and of a polygon without holes. That
// spares a spatial join GEOS's reader, which is slow.
class PlainWkt {
 public:
  explicit PlainWkt(std::string_view text) : text_(text) {}

  std::optional<Place> Point() {
    Place place;
    if (Take("point") && Take("(") && Take(place) && Take(")") && text_.empty())
      return place;
    return std::nullopt;
  }

  // Empty if it is none.
  std::vector<Place> Ring() {
    if (!Take("polygon") || !Take("(") || !Take("(")) return {};
    std::vector<Place> ring;
    do {
      if (!Take(ring.emplace_back())) return {};
    } while (Take(","));
    const bool is_closed = ring.size() > 3 &&
                           ring[0].longitude == ring.back().longitude &&
                           ring[0].latitude == ring.back().latitude;
    if (is_closed && Take(")") && Take(")") && text_.empty()) return ring;
    return {};
  }

 private:
  bool Take(std::string_view lower) {
    if (!std::ranges::equal(text_.substr(0, lower.size()), lower, {},
                            absl::ascii_tolower))
      return false;
    text_.remove_prefix(lower.size());
    while (text_.starts_with(' ')) text_.remove_prefix(1);
    return true;
  }
  bool Take(double& number) {
    const auto [end, error] =
        std::from_chars(text_.begin(), text_.end(), number);
    text_.remove_prefix(end - text_.begin());
    return error == std::errc() && std::isfinite(number);
  }
  bool Take(Place& place) {
    return Take(place.longitude) && Take(" ") && Take(place.latitude) &&
           Take("");
  }

  std::string_view text_;
};

// What GEOS would let pass.
void CheckWkt(const std::string& text) {
  const std::string lower = absl::AsciiStrToLower(text);
  if (lower.find("nan") != lower.npos || lower.find('\0') != lower.npos)
    throw GeometryFault("a coordinate is no number");
  int depth = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    depth += (text[i] == '(' ? 1 : 0) - (text[i] == ')' ? 1 : 0);
    if (depth > kDeepestBrackets)
      throw GeometryFault("its brackets nest too deep");
    const bool ends =
        text[i] == ')' ||
        std::string_view(lower).substr(0, i + 1).ends_with("empty");
    if (ends && depth == 0 && i + 1 < text.size())
      throw GeometryFault("there is text after its end");
  }
}

// GEOS 3.11 refuses a position with an altitude.
std::string WithoutAltitudes(std::string_view json) {
  std::string flat;
  int depth = 0;
  int commas = -1;  // Of the array at hand, while it has only numbers.
  bool in_string = false;
  char last = 0;  // But for spaces.
  char before_last = 0;
  for (size_t i = 0; i < json.size(); ++i) {
    const char c = json[i];
    if (c == '\0') throw GeometryFault("it has a null character");
    if (in_string) {
      flat += c;
      if (c == '\\' && i + 1 < json.size()) flat += json[++i];
      in_string = c != '"';
      continue;
    }
    in_string = c == '"';
    depth += (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0);
    if (depth > kDeepestBrackets)
      throw GeometryFault("its brackets nest too deep");
    if (c == ']' && last == '[' && before_last != ':')
      throw GeometryFault("it has an empty position or part");
    if (!absl::ascii_isspace(c)) before_last = std::exchange(last, c);
    if (c == '[') commas = 0;
    if (c == ']' || c == '{' || c == '"') commas = -1;
    if (c == ',' && commas >= 0) ++commas;
    if (commas < 2) flat += c;
  }
  return flat;
}

void CheckRange(const Box& box) {
  if (!(box.south >= -90 && box.north <= 90))
    throw GeometryFault("a latitude is not between -90 and 90");
  if (!(box.west >= -360 && box.east <= 360))
    throw GeometryFault("a longitude is not between -360 and 360");
}

// GEOS 3.11 crashes on an empty part, and leaves holes out of an extent.
Shape Cleaned(const GEOSGeometry* shape) {
  const int type = TRIVIUM_GEOS(GeomTypeId)(shape);
  if (type == GEOS_POLYGON) {
    for (int i = 0; i < TRIVIUM_GEOS(GetNumInteriorRings)(shape); ++i) {
      const GEOSGeometry* hole = TRIVIUM_GEOS(GetInteriorRingN)(shape, i);
      const auto is_within = [](const Box& a, const Box& b) {
        return a.west >= b.west && a.east <= b.east && a.south >= b.south &&
               a.north <= b.north;
      };
      if (TRIVIUM_GEOS(isEmpty)(hole) != 0 ||
          !is_within(ExtentOf(hole), ExtentOf(shape)))
        throw GeometryFault("a hole is empty, or lies outside its polygon");
    }
  }
  if (type <= GEOS_POLYGON) return Shape(TRIVIUM_GEOS(Geom_clone)(shape));
  std::vector<Shape> parts;
  for (int i = 0; i < TRIVIUM_GEOS(GetNumGeometries)(shape); ++i) {
    const GEOSGeometry* part = TRIVIUM_GEOS(GetGeometryN)(shape, i);
    if (TRIVIUM_GEOS(isEmpty)(part) == 0) parts.push_back(Cleaned(part));
  }
  std::vector<GEOSGeometry*> given(parts.size());
  std::ranges::transform(parts, given.begin(),
                         [](Shape& part) { return part.release(); });
  return Shape(
      TRIVIUM_GEOS(Geom_createCollection)(type, given.data(), given.size()));
}

Shape Swapped(const GEOSGeometry* shape) {
  return Moved(shape, [](double& x, double& y) { std::swap(x, y); });
}

}  // namespace

Geometry::Geometry(TermView literal) {
  if (!IsDatatypeOf(literal))
    throw GeometryFault("it is no geo:wktLiteral or geo:geoJSONLiteral");
  const std::string_view text = Trimmed(literal.value());
  if (literal.datatype() == kWktLiteral) {
    ReadWkt(text);
  } else {
    notation_ = Notation::kGeoJson;
    if (text.empty()) return;
    if (text.find("\"crs\"") != text.npos &&
        text.find("CRS84\"") == text.npos && text.find(":4326\"") == text.npos)
      throw GeometryFault("its coordinate system is not CRS84 or EPSG 4326");
    const GeosPtr<GEOSGeoJSONReader> reader(
        TRIVIUM_GEOS(GeoJSONReader_create)());
    Take(Shape(TRIVIUM_GEOS(GeoJSONReader_readGeometry)(
        reader.get(), WithoutAltitudes(text).c_str())));
  }
  if (box_) CheckRange(*box_);
}

Geometry::Geometry(const Shape& shape, Notation notation)
    : notation_(notation) {
  Take(shape);
  if (box_) CheckRange(*box_);
}

void Geometry::ReadWkt(std::string_view text) {
  if (const size_t end = text.starts_with('<') ? text.find('>') : text.npos;
      end != text.npos) {
    const std::string_view system = text.substr(1, end - 1);
    if (system == kEpsg4326) {
      notation_ = Notation::kWktWithLatitudeFirst;
    } else if (system != kCrs84) {
      throw GeometryFault("its coordinate system is not CRS84 or EPSG 4326");
    }
    text = Trimmed(text.substr(end + 1));
  }
  if (text.empty()) return;
  const bool swaps = notation_ == Notation::kWktWithLatitudeFirst;
  if (std::optional<Place> place = PlainWkt(text).Point()) {
    auto& [x, y] = *place;
    if (swaps) std::swap(x, y);
    box_ = {x, y, x, y};
    is_point_ = true;
    return;
  }
  ring_ = PlainWkt(text).Ring();
  for (auto& [x, y] : ring_) {
    if (swaps) std::swap(x, y);
    const Box box = box_.value_or(Box{x, y, x, y});
    box_ = {std::min(box.west, x), std::min(box.south, y),
            std::max(box.east, x), std::max(box.north, y)};
  }
  if (box_) return;
  const std::string terminated(text);
  CheckWkt(terminated);
  const GeosPtr<GEOSWKTReader> reader(TRIVIUM_GEOS(WKTReader_create)());
  Shape shape(TRIVIUM_GEOS(WKTReader_read)(reader.get(), terminated.c_str()));
  if (swaps) shape = Swapped(Cleaned(shape.get()).get());
  Take(shape);
}

void Geometry::Take(const Shape& shape) {
  shape_ = Cleaned(shape.get());
  if (TRIVIUM_GEOS(isEmpty)(shape_.get()) != 0) return;
  box_ = ExtentOf(shape_.get());
  is_point_ = TRIVIUM_GEOS(GeomTypeId)(shape_.get()) == GEOS_POINT;
}

std::optional<bool> Geometry::Surrounds(Place place) const {
  // GEOS has an index of the edges, which pays for more.
  constexpr size_t kMostCorners = 100;
  // Far more than rounding can add to a product of differences of degrees.
  constexpr double kDoubt = 1e-12;
  if (ring_.empty() || ring_.size() > kMostCorners) return std::nullopt;
  bool inside = false;
  for (size_t i = 1; i < ring_.size(); ++i) {
    const double from = ring_[i - 1].latitude - place.latitude;
    const double to = ring_[i].latitude - place.latitude;
    if (from == 0) return std::nullopt;
    if ((from > 0) == (to > 0)) continue;
    const double left = (ring_[i - 1].longitude - place.longitude) * to;
    const double right = (ring_[i].longitude - place.longitude) * from;
    if (std::abs(left - right) <= kDoubt * (std::abs(left) + std::abs(right)))
      return std::nullopt;
    inside ^= (left > right) == (to > 0);
  }
  return inside;
}

const GEOSGeometry* Geometry::shape() const {
  if (!shape_ && !ring_.empty()) {
    std::vector<double> numbers;
    for (const auto [x, y] : ring_) numbers.insert(numbers.end(), {x, y});
    // Each call takes over the result of the one before.
    shape_.reset(TRIVIUM_GEOS(Geom_createPolygon)(
        TRIVIUM_GEOS(Geom_createLinearRing)(TRIVIUM_GEOS(
            CoordSeq_copyFromBuffer)(numbers.data(), ring_.size(), 0, 0)),
        nullptr, 0));
  }
  if (!shape_) {
    shape_.reset(
        box_ ? TRIVIUM_GEOS(Geom_createPointFromXY)(box_->west, box_->south)
             : TRIVIUM_GEOS(Geom_createEmptyPoint)());
  }
  return shape_.get();
}

const GEOSPreparedGeometry* Geometry::prepared() const {
  if (!prepared_) prepared_.reset(TRIVIUM_GEOS(Prepare)(shape()));
  return prepared_.get();
}

Term Geometry::LiteralIn(Notation notation) const {
  if (notation == Notation::kGeoJson) {
    if (!box_)
      return Term::Typed(R"({"type":"GeometryCollection","geometries":[]})",
                         kGeoJsonLiteral);
    const GeosPtr<GEOSGeoJSONWriter> writer(
        TRIVIUM_GEOS(GeoJSONWriter_create)());
    const GeosPtr<char> text(
        TRIVIUM_GEOS(GeoJSONWriter_writeGeometry)(writer.get(), shape(), -1));
    return Term::Typed(text.get(), kGeoJsonLiteral);
  }
  const bool swaps = notation == Notation::kWktWithLatitudeFirst;
  const GeosPtr<GEOSWKTWriter> writer(TRIVIUM_GEOS(WKTWriter_create)());
  TRIVIUM_GEOS(WKTWriter_setTrim)(writer.get(), 1);
  const GeosPtr<char> text(TRIVIUM_GEOS(WKTWriter_write)(
      writer.get(), swaps ? Swapped(shape()).get() : shape()));
  return Term::Typed(
      swaps ? fmt::format("<{}> {}", kEpsg4326, text.get()) : text.get(),
      kWktLiteral);
}

Box ExtentOf(const GEOSGeometry* shape) {
  Box box;
  auto& [west, south, east, north] = box;
  TRIVIUM_GEOS(Geom_getExtent)(shape, &west, &south, &east, &north);
  return box;
}

Box BoxBetween(const Geometry& western, const Geometry& eastern) {
  const std::optional<Place> a = western.point();
  const std::optional<Place> b = eastern.point();
  if (!a || !b) throw GeometryFault("a corner of a box must be a point");
  return {a->longitude, std::min(a->latitude, b->latitude),
          b->longitude + (b->longitude < a->longitude ? 360 : 0),
          std::max(a->latitude, b->latitude)};
}

bool Meet(const GEOSGeometry* a, const GEOSGeometry* b) {
  if (TRIVIUM_GEOS(GeomTypeId)(b) == GEOS_GEOMETRYCOLLECTION) std::swap(a, b);
  if (TRIVIUM_GEOS(GeomTypeId)(a) != GEOS_GEOMETRYCOLLECTION) {
    // Unlike the plain test, this never fails on a polygon that crosses itself.
    const GeosPtr<const GEOSPreparedGeometry> prepared(
        TRIVIUM_GEOS(Prepare)(a));
    return TRIVIUM_GEOS(PreparedIntersects)(prepared.get(), b) != 0;
  }
  for (int i = 0; i < TRIVIUM_GEOS(GetNumGeometries)(a); ++i) {
    if (Meet(TRIVIUM_GEOS(GetGeometryN)(a, i), b)) return true;
  }
  return false;
}

Shape Moved(const GEOSGeometry* shape,
            absl::FunctionRef<void(double& x, double& y)> move) {
  const auto call = [](double* x, double* y, void* function) {
    (*static_cast<decltype(move)*>(function))(*x, *y);
    return 1;
  };
  return Shape(TRIVIUM_GEOS(Geom_transformXY)(shape, call, &move));
}

}  // namespace trivium
