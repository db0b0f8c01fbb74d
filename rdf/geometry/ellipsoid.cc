#include "rdf/geometry/ellipsoid.h"

#include <GeographicLib/AzimuthalEquidistant.hpp>
#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>
#include <GeographicLib/PolygonArea.hpp>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <span>
#include <utility>
#include <vector>

namespace trivium {
namespace {

using GeographicLib::Geodesic;

// An edge is cut into pieces of at most so many degrees. A piece then leaves
// its chord by less than kBend of its length.
constexpr double kLongestPiece = 0.25;
constexpr double kBend = 0.002;
// The ellipsoid is flattest at the poles.
constexpr double kLargestRadius = 6'399'594;
// No degree of latitude, or of longitude at the equator, has fewer metres.
constexpr double kMetresOfDegree = 110'574;
// For each quarter of a buffer's circle, which then is within 0.03%.
constexpr int kEdgesOfQuadrant = 32;

using Line = std::span<const Place>;
enum class Role { kPointOrLine, kShell, kHole };
using LineSink = absl::FunctionRef<void(Line, Role)>;

double Metres(Place a, Place b) {
  double metres = 0;
  Geodesic::WGS84().Inverse(a.latitude, a.longitude, b.latitude, b.longitude,
                            metres);
  return metres;
}

Place Between(Place a, Place b, double share) {
  return {std::lerp(a.longitude, b.longitude, share),
          std::lerp(a.latitude, b.latitude, share)};
}

void GiveLine(const GEOSGeometry* line, Role role, LineSink sink) {
  const GEOSCoordSequence* vertices = TRIVIUM_GEOS(Geom_getCoordSeq)(line);
  unsigned size = 0;
  TRIVIUM_GEOS(CoordSeq_getSize)(vertices, &size);
  std::vector<Place> places;
  for (unsigned i = 0; i < size; ++i) {
    Place to;
    TRIVIUM_GEOS(CoordSeq_getXY)(vertices, i, &to.longitude, &to.latitude);
    const Place from = i == 0 ? to : places.back();
    const int pieces = static_cast<int>(std::ceil(
        std::hypot(to.longitude - from.longitude, to.latitude - from.latitude) /
        kLongestPiece));
    for (int piece = 1; piece < pieces; ++piece)
      places.push_back(Between(from, to, static_cast<double>(piece) / pieces));
    places.push_back(to);
  }
  if (!places.empty()) sink(places, role);
}

// In short pieces.
void ForEachLine(const GEOSGeometry* shape, LineSink sink) {
  const int type = TRIVIUM_GEOS(GeomTypeId)(shape);
  if (type < GEOS_POLYGON) return GiveLine(shape, Role::kPointOrLine, sink);
  if (type > GEOS_POLYGON) {
    for (int i = 0; i < TRIVIUM_GEOS(GetNumGeometries)(shape); ++i)
      ForEachLine(TRIVIUM_GEOS(GetGeometryN)(shape, i), sink);
    return;
  }
  GiveLine(TRIVIUM_GEOS(GetExteriorRing)(shape), Role::kShell, sink);
  for (int i = 0; i < TRIVIUM_GEOS(GetNumInteriorRings)(shape); ++i)
    GiveLine(TRIVIUM_GEOS(GetInteriorRingN)(shape, i), Role::kHole, sink);
}

// A short piece of a line, or a point, with its ends in space.
struct Piece {
  using Vector = std::array<double, 3>;

  Piece(Place first, Place last) : from(first), to(last) {
    const auto& earth = GeographicLib::Geocentric::WGS84();
    earth.Forward(from.latitude, from.longitude, 0, start[0], start[1],
                  start[2]);
    earth.Forward(to.latitude, to.longitude, 0, end[0], end[1], end[2]);
    for (size_t i = 0; i < 3; ++i) square += std::pow(end[i] - start[i], 2);
    slack = kBend * std::sqrt(square);
  }

  // No more than the straight distance from the point to any of its places.
  double Chord(const Vector& point) const {
    double along = 0;
    for (size_t i = 0; i < 3; ++i)
      along += (point[i] - start[i]) * (end[i] - start[i]);
    const double share = square > 0 ? std::clamp(along / square, 0.0, 1.0) : 0;
    double sum = 0;
    for (size_t i = 0; i < 3; ++i)
      sum += std::pow(point[i] - start[i] - share * (end[i] - start[i]), 2);
    return std::sqrt(sum) - slack;
  }

  // The distance, or any number from `bound` up if it is no less.
  double MetresFrom(Place place, double bound) const {
    // A search of the golden section then ends within a millimetre.
    constexpr int kSteps = 40;
    constexpr double kGolden = std::numbers::phi - 1;
    const auto at = [&](double share) {
      return Metres(place, Between(from, to, share));
    };
    const double first = at(0);
    if (square == 0 || first - std::sqrt(square) - slack >= bound) return first;
    // Most pieces only lead away from the place, or only towards it.
    constexpr double kNudge = 1e-6;
    if (at(kNudge) >= first) return first;
    if (const double last = at(1); at(1 - kNudge) >= last) return last;
    double far = 0;
    double near = 1;
    double best = kGolden;
    double least = at(best);
    for (int step = 0; step < kSteps; ++step) {
      const double probe = std::lerp(near, far, kGolden);
      if (const double metres = at(probe); metres < least) {
        near = std::exchange(best, probe);
        least = metres;
      } else {
        far = std::exchange(near, probe);
      }
    }
    return least;
  }

  Place from;
  Place to;
  Vector start = {};
  Vector end = {};
  double square = 0;
  double slack = 0;
};

// Each vertex starts one.
std::vector<Piece> PiecesOf(const Geometry& geometry) {
  std::vector<Piece> pieces;
  ForEachLine(geometry.shape(), [&](Line line, Role /*role*/) {
    for (size_t i = 0; i < line.size(); ++i)
      pieces.emplace_back(line[i], line[std::min(i + 1, line.size() - 1)]);
  });
  return pieces;
}

// From a vertex of `corners` to a place on `edges`, if that is below `least`.
double Nearest(std::span<const Piece> corners, std::span<const Piece> edges,
               double least, Interrupt& interrupt) {
  constexpr uint64_t kWorkOfChord = 3;
  constexpr uint64_t kWorkOfSearch = 1000;
  const auto each_pair = [&](auto visit) {
    for (const Piece& corner : corners) {
      interrupt.Charge(kWorkOfChord * edges.size());
      for (const Piece& edge : edges)
        visit(corner, edge, edge.Chord(corner.start));
    }
  };
  // A good first guess spares most of the searches.
  std::pair guess = {corners.data(), edges.data()};
  double limit = std::numeric_limits<double>::infinity();
  each_pair([&](const Piece& corner, const Piece& edge, double chord) {
    if (chord >= limit) return;
    limit = chord;
    guess = {&corner, &edge};
  });
  const auto search = [&](const Piece& corner, const Piece& edge) {
    interrupt.Charge(kWorkOfSearch);
    least = std::min(least, edge.MetresFrom(corner.from, least));
    // A way on the ellipsoid that is shorter has a shorter chord than this.
    limit = 2 * kLargestRadius * std::sin(least / (2 * kLargestRadius));
  };
  search(*guess.first, *guess.second);
  each_pair([&](const Piece& corner, const Piece& edge, double chord) {
    if (chord < limit) search(corner, edge);
  });
  return least;
}

// The lobes of a ring that crosses itself would cancel out.
void RequireValid(const Geometry& geometry) {
  if (TRIVIUM_GEOS(Geom_getDimensions)(geometry.shape()) == 2 &&
      TRIVIUM_GEOS(isValid)(geometry.shape()) == 0)
    throw GeometryFault("a polygon is not valid, as when it crosses itself");
}

Shape Shifted(const GEOSGeometry* shape, double degrees) {
  return Moved(shape, [degrees](double& x, double& /*y*/) { x += degrees; });
}

// With all longitudes between -180 and 180.
Shape SplitAtDateLine(Shape shape) {
  if (TRIVIUM_GEOS(isEmpty)(shape.get()) != 0) return shape;
  const Box box = ExtentOf(shape.get());
  if (box.west >= -180 && box.east <= 180) return shape;
  const Shape world(TRIVIUM_GEOS(Geom_createRectangle)(-180, -90, 180, 90));
  Shape parts(TRIVIUM_GEOS(Geom_createEmptyPolygon)());
  for (const double shift : {-360, 0, 360}) {
    const Shape part(TRIVIUM_GEOS(Intersection)(
        Shifted(shape.get(), shift).get(), world.get()));
    parts.reset(TRIVIUM_GEOS(Union)(parts.get(), part.get()));
  }
  return parts;
}

}  // namespace

double MetresBetween(const Geometry& a, const Geometry& b,
                     Interrupt& interrupt) {
  const std::optional<Place> from = a.point();
  const std::optional<Place> to = b.point();
  if (from && to) return Metres(*from, *to);
  const std::optional<Box>& one = a.box();
  const std::optional<Box>& other = b.box();
  if (!one || !other) throw GeometryFault("an empty geometry has no distance");
  for (const double shift : {0, -360, 360}) {
    if (one->ShiftedBy(shift).Meets(*other) &&
        Meet(shift == 0 ? a.shape() : Shifted(a.shape(), shift).get(),
             b.shape()))
      return 0;
  }
  const std::vector<Piece> first = PiecesOf(a);
  const std::vector<Piece> second = PiecesOf(b);
  double least = std::numeric_limits<double>::infinity();
  if (!to) least = Nearest(first, second, least, interrupt);
  if (!from) least = Nearest(second, first, least, interrupt);
  return least;
}

double LengthInMetres(const Geometry& geometry) {
  double sum = 0;
  ForEachLine(geometry.shape(), [&](Line line, Role /*role*/) {
    for (size_t i = 1; i < line.size(); ++i)
      sum += Metres(line[i - 1], line[i]);
  });
  return sum;
}

double AreaInSquareMetres(const Geometry& geometry) {
  RequireValid(geometry);
  double sum = 0;
  ForEachLine(geometry.shape(), [&](Line ring, Role role) {
    if (role == Role::kPointOrLine) return;
    GeographicLib::PolygonArea polygon(Geodesic::WGS84());
    double planar = 0;  // Its sign tells the ring's direction.
    for (size_t i = 1; i < ring.size(); ++i) {
      polygon.AddPoint(ring[i].latitude, ring[i].longitude);
      planar += (ring[i].longitude - ring[i - 1].longitude) *
                (ring[i].latitude + ring[i - 1].latitude);
    }
    double perimeter = 0;
    double area = 0;
    polygon.Compute(/*reverse=*/planar > 0, /*sign=*/true, perimeter, area);
    // A signed area is at most half of the Earth's, and wraps round beyond. A
    // ring around a quarter of all longitudes and latitudes is far from empty.
    const double earth = Geodesic::WGS84().EllipsoidArea();
    if (area < earth / 1000 && std::abs(planar) / 2 > 360 * 180 / 4.0)
      area += earth;
    sum += role == Role::kHole ? -std::abs(area) : std::abs(area);
  });
  return sum;
}

Shape BufferInMetres(const Geometry& geometry, double metres) {
  const std::optional<Box>& box = geometry.box();
  if (!box) return Shape(TRIVIUM_GEOS(Geom_createEmptyPolygon)());
  RequireValid(geometry);
  const Box reach = Widened(*box, std::max(metres, 0.0));
  if (reach.south <= -90 || reach.north >= 90 || box->east - box->west > 180)
    throw GeometryFault(
        "a buffer in metres cannot reach a pole, or go round half the Earth");
  const Place centre =
      Between({box->west, box->south}, {box->east, box->north}, 0.5);
  const GeographicLib::AzimuthalEquidistant map(Geodesic::WGS84());
  // GEOS fails to cut a line that has no length.
  const Shape dense(
      box->west == box->east && box->south == box->north
          ? TRIVIUM_GEOS(Geom_createPointFromXY)(box->west, box->south)
          : TRIVIUM_GEOS(Densify)(geometry.shape(), kLongestPiece));
  const Shape flat = Moved(dense.get(), [&](double& x, double& y) {
    map.Forward(centre.latitude, centre.longitude, y, x, x, y);
  });
  const Shape buffer(
      TRIVIUM_GEOS(Buffer)(flat.get(), metres, kEdgesOfQuadrant));
  return SplitAtDateLine(Moved(buffer.get(), [&](double& x, double& y) {
    map.Reverse(centre.latitude, centre.longitude, x, y, y, x);
    x = centre.longitude + std::remainder(x - centre.longitude, 360);
  }));
}

Box Widened(const Box& box, double metres) {
  const double degrees = metres / kMetresOfDegree;
  Box wide = {-360, box.south - degrees, 360, box.north + degrees};
  const double furthest = std::max(-wide.south, wide.north);
  if (furthest < 90) {
    const double across =
        std::min(degrees / std::cos(furthest * std::numbers::pi / 180), 180.0);
    wide.west = box.west - across;
    wide.east = box.east + across;
  }
  wide.south = std::max(wide.south, -90.0);
  wide.north = std::min(wide.north, 90.0);
  return wide;
}

}  // namespace trivium
