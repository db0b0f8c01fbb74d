// The functions of GeoSPARQL 1.1.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "expressions/functions/functions.h"
#include "expressions/functions/geo_names.h"
#include "fmt/format.h"
#include "rdf/geometry/ellipsoid.h"
#include "rdf/vocabulary.h"
#include "rdf/writers/term_text.h"
#include "runtime/safe_hash.h"

namespace trivium::expressions {
namespace {

using Notation = Geometry::Notation;

// A join meets a polygon many times, and parsing it takes far longer than a
// test. Not thread-safe.
class Parser {
 public:
  // It lasts until the next call.
  const Geometry& Parse(const Value& value) {
    // Of literals. A geometry with its index takes some ten times as much.
    constexpr size_t kMostBytes = size_t{8} << 20;
    if (last_ != nullptr && value.id() != kNoId && value.id() == last_id_)
      return *last_;
    last_id_ = value.id();
    const TermView term = value.term();
    if (last_ != nullptr && key_ == term.key()) return *last_;
    last_ = nullptr;
    key_ = term.key();
    // A point is parsed faster than it is looked up.
    if (key_.find(',') == key_.npos) return *(last_ = &plain_.emplace(term));
    auto found = known_.find(key_);
    if (found == known_.end()) {
      bytes_ += key_.size();
      if (bytes_ > kMostBytes) {
        known_.clear();
        bytes_ = key_.size();
      }
      found = known_.try_emplace(key_, term).first;
    }
    return *(last_ = &found->second);
  }

 private:
  const Geometry* last_ = nullptr;
  Id last_id_ = kNoId;
  std::optional<Geometry> plain_;
  SafeHashMap<std::string, Geometry> known_;
  size_t bytes_ = 0;
  std::string key_;
};

// One evaluation of a function. `b` is `a` unless it takes two geometries.
struct Call {
  Unit UnitAt(size_t i) const {
    const std::optional<Unit> unit =
        i < in.size() ? FindUnit(in[i].has_text() ? in[i].text() : "")
                      : Unit{Unit::Kind::kLength, 1};
    if (!unit) throw GeometryFault("the unit is unknown");
    return *unit;
  }
  double MetresAt(size_t i) const {
    const Unit unit = UnitAt(i);
    if (unit.kind != Unit::Kind::kLength)
      throw GeometryFault("the unit is not one of length");
    return unit.size;
  }
  double NumberAt(size_t i) const {
    if (!in[i].is_number() || !std::isfinite(in[i].number().ToDouble()))
      throw GeometryFault("a finite number is missing");
    return in[i].number().ToDouble();
  }
  // With the axes as the literal has them.
  Box box() const {
    const std::optional<Box>& own = a.box();
    if (!own) throw GeometryFault("it is empty");
    if (a.notation() != Notation::kWktWithLatitudeFirst) return *own;
    return {own->south, own->west, own->north, own->east};
  }

  void Give(double number) const {
    out.SetNumber(xsd::Number(TermTag::kDouble, number));
  }
  void Give(int number) const {
    out.SetCopy(Term::Tagged(TermTag::kInteger, std::to_string(number)).view());
  }
  void Give(char truth) const { out.SetBoolean(truth != 0); }
  void Give(const Shape& shape) const {
    Give(Geometry(shape, a.notation()).LiteralIn(a.notation()));
  }
  void Give(GEOSGeometry* shape) const { Give(Shape(shape)); }
  void Give(const Term& term) const {
    CheckStringSize(term.view().key().size());
    out.SetCopy(term.view());
  }
  void GiveUri(std::string_view iri) const {
    Give(Term::Typed(iri, fmt::format("{}anyURI", kXsdNamespace)));
  }

  const Geometry& a;
  const Geometry& b;
  Arguments in;
  Value& out;
  Interrupt& interrupt;
};

void Distance(const Call& call) {
  if (const Unit unit = call.UnitAt(2); unit.kind == Unit::Kind::kAngle) {
    if (!call.a.box() || !call.b.box()) throw GeometryFault("it is empty");
    double degrees = 0;
    TRIVIUM_GEOS(Distance)(call.a.shape(), call.b.shape(), &degrees);
    return call.Give(degrees / unit.size);
  }
  call.Give(MetresBetween(call.a, call.b, call.interrupt) / call.MetresAt(2));
}

void Buffer(const Call& call) {
  constexpr int kEdgesOfQuadrant = 16;
  if (const Unit unit = call.UnitAt(2); unit.kind == Unit::Kind::kAngle) {
    return call.Give(TRIVIUM_GEOS(Buffer)(
        call.a.shape(), call.NumberAt(1) * unit.size, kEdgesOfQuadrant));
  }
  call.Give(BufferInMetres(call.a, call.NumberAt(1) * call.MetresAt(2)));
}

void Area(const Call& call) {
  const Unit unit = call.UnitAt(1);
  call.Give(AreaInSquareMetres(call.a) / (unit.kind == Unit::Kind::kArea
                                              ? unit.size
                                              : std::pow(call.MetresAt(1), 2)));
}

void Length(const Call& call) {
  call.Give(LengthInMetres(call.a) / call.MetresAt(1));
}

void Relate(const Call& call) {
  const std::string matrix(call.in[2].is_simple() ? call.in[2].text() : "");
  constexpr size_t kCells = 9;
  if (matrix.size() != kCells ||
      matrix.find_first_not_of("TF*012") != matrix.npos)
    throw GeometryFault("the matrix must have nine of T, F, *, 0, 1 and 2");
  call.Give(TRIVIUM_GEOS(RelatePattern)(call.a.shape(), call.b.shape(),
                                        matrix.c_str()));
}

void GeometryN(const Call& call) {
  const double number = call.NumberAt(1);
  if (number < 1 || number != std::floor(number) ||
      number > TRIVIUM_GEOS(GetNumGeometries)(call.a.shape()))
    return;
  call.Give(TRIVIUM_GEOS(Geom_clone)(TRIVIUM_GEOS(GetGeometryN)(
      call.a.shape(), static_cast<int>(number) - 1)));
}

void BoundingCircle(const Call& call) {
  // GEOS draws a polygon within the circle. One of 64 corners that is so much
  // larger lies around it.
  constexpr int kEdgesOfQuadrant = 16;
  constexpr double kLarger = 1.00121;
  double radius = 0;
  GEOSGeometry* middle = nullptr;
  const Shape inner(
      TRIVIUM_GEOS(MinimumBoundingCircle)(call.a.shape(), &radius, &middle));
  const Shape centre(middle);
  if (radius == 0) return call.Give(inner);
  call.Give(
      TRIVIUM_GEOS(Buffer)(centre.get(), radius * kLarger, kEdgesOfQuadrant));
}

void ConcaveHull(const Call& call) {
  // From 0 for the tightest to 1 for the convex hull. GeoSPARQL leaves it open.
  constexpr double kRatio = 0.5;
  call.Give(TRIVIUM_GEOS(ConcaveHull)(call.a.shape(), kRatio, 0));
}

void GeometryType(const Call& call) {
  const GeosPtr<char> name(TRIVIUM_GEOS(GeomType)(call.a.shape()));
  call.GiveUri(std::string("http://www.opengis.net/ont/sf#") + name.get());
}

void Srid(const Call& call) {
  call.GiveUri(call.a.notation() == Notation::kWktWithLatitudeFirst ? kEpsg4326
                                                                    : kCrs84);
}

void AsWkt(const Call& call) {
  const Notation own = call.a.notation();
  call.Give(call.a.LiteralIn(own == Notation::kGeoJson ? Notation::kWkt : own));
}

void AsGeoJson(const Call& call) {
  call.Give(call.a.LiteralIn(Notation::kGeoJson));
}

bool BoxesMeet(const Call& call) {
  const std::optional<Box>& a = call.a.box();
  const std::optional<Box>& b = call.b.box();
  return a && b && a->Meets(*b);
}

// Nothing if it takes GEOS to tell.
std::optional<bool> Surrounds(const Geometry& outer, const Geometry& inner) {
  const std::optional<Place> point = inner.point();
  return point ? outer.Surrounds(*point) : std::nullopt;
}

void Contains(const Call& call, const Geometry& outer, const Geometry& inner) {
  if (!BoxesMeet(call)) return call.out.SetBoolean(false);
  if (const Truth truth = Surrounds(outer, inner))
    return call.out.SetBoolean(truth);
  call.Give(TRIVIUM_GEOS(PreparedContains)(outer.prepared(), inner.shape()));
}

bool Intersect(const Call& call) {
  const Geometry& outer = call.a.point() ? call.b : call.a;
  const Geometry& inner = call.a.point() ? call.a : call.b;
  if (!BoxesMeet(call)) return false;
  if (const Truth truth = Surrounds(outer, inner)) return *truth;
  for (const Geometry* each : {&outer, &inner}) {
    if (TRIVIUM_GEOS(GeomTypeId)(each->shape()) == GEOS_GEOMETRYCOLLECTION)
      return Meet(outer.shape(), inner.shape());
  }
  return TRIVIUM_GEOS(PreparedIntersects)(outer.prepared(), inner.shape()) != 0;
}

void MatchAny(const Call& call, std::string_view matrices) {
  const GeosPtr<char> matrix(
      TRIVIUM_GEOS(Relate)(call.a.shape(), call.b.shape()));
  bool matches = false;
  for (size_t end = 0; (end = matrices.find(' ')) != matrices.npos;
       matrices.remove_prefix(end + 1)) {
    matches |=
        TRIVIUM_GEOS(RelatePatternMatch)(
            matrix.get(), std::string(matrices.substr(0, end)).c_str()) != 0;
  }
  call.out.SetBoolean(matches);
}

struct Definition {
  size_t geometries;  // They are the first arguments.
  size_t arguments;
  std::function<void(const Call&)> body;
};

#define TRIVIUM_OF_ONE(name) \
  {1, 1,                     \
   [](const Call& call) { call.Give(TRIVIUM_GEOS(name)(call.a.shape())); }}
#define TRIVIUM_OF_TWO(name)                                        \
  {2, 2, [](const Call& call) {                                     \
     call.Give(TRIVIUM_GEOS(name)(call.a.shape(), call.b.shape())); \
   }}

std::optional<Definition> DefinitionOf(std::string_view name) {
  // clang-format off
  static const auto& kDefinitions = *new std::map<std::string_view, Definition>{
      {"sfEquals", TRIVIUM_OF_TWO(Equals)},
      {"sfTouches", TRIVIUM_OF_TWO(Touches)},
      {"sfCrosses", TRIVIUM_OF_TWO(Crosses)},
      {"sfOverlaps", TRIVIUM_OF_TWO(Overlaps)},
      {"sfContains", {2, 2, [](const Call& c) { Contains(c, c.a, c.b); }}},
      {"sfWithin", {2, 2, [](const Call& c) { Contains(c, c.b, c.a); }}},
      {"sfIntersects", {2, 2, [](const Call& c) { c.out.SetBoolean(Intersect(c)); }}},
      {"sfDisjoint", {2, 2, [](const Call& c) { c.out.SetBoolean(!Intersect(c)); }}},
      {"relate", {2, 3, Relate}},
      {"distance", {2, 3, Distance}}, {"metricDistance", {2, 2, Distance}},
      {"buffer", {1, 3, Buffer}}, {"metricBuffer", {1, 2, Buffer}},
      {"area", {1, 2, Area}}, {"metricArea", {1, 1, Area}},
      {"length", {1, 2, Length}}, {"metricLength", {1, 1, Length}},
      {"perimeter", {1, 2, Length}}, {"metricPerimeter", {1, 1, Length}},
      {"union", TRIVIUM_OF_TWO(Union)},
      {"intersection", TRIVIUM_OF_TWO(Intersection)},
      {"difference", TRIVIUM_OF_TWO(Difference)},
      {"symDifference", TRIVIUM_OF_TWO(SymDifference)},
      {"envelope", TRIVIUM_OF_ONE(Envelope)},
      {"boundary", TRIVIUM_OF_ONE(Boundary)},
      {"centroid", TRIVIUM_OF_ONE(GetCentroid)},
      {"convexHull", TRIVIUM_OF_ONE(ConvexHull)},
      {"concaveHull", {1, 1, ConcaveHull}},
      {"boundingCircle", {1, 1, BoundingCircle}},
      {"dimension", TRIVIUM_OF_ONE(Geom_getDimensions)},
      {"isEmpty", TRIVIUM_OF_ONE(isEmpty)},
      {"isSimple", TRIVIUM_OF_ONE(isSimple)},
      {"numGeometries", TRIVIUM_OF_ONE(GetNumGeometries)},
      {"geometryN", {1, 2, GeometryN}},
      {"geometryType", {1, 1, GeometryType}},
      {"minX", {1, 1, [](const Call& c) { c.Give(c.box().west); }}},
      {"minY", {1, 1, [](const Call& c) { c.Give(c.box().south); }}},
      {"maxX", {1, 1, [](const Call& c) { c.Give(c.box().east); }}},
      {"maxY", {1, 1, [](const Call& c) { c.Give(c.box().north); }}},
      {"getSRID", {1, 1, Srid}},
      {"asWKT", {1, 1, AsWkt}}, {"asGeoJSON", {1, 1, AsGeoJson}},
  };
  // clang-format on
  if (const auto found = kDefinitions.find(name); found != kDefinitions.end())
    return found->second;
  const GeoRelation* relation = FindGeoRelation(name);
  if (relation == nullptr) return std::nullopt;
  return Definition{2, 2, [relation](const Call& call) {
                      MatchAny(call, relation->matrices);
                    }};
}

#undef TRIVIUM_OF_ONE
#undef TRIVIUM_OF_TWO

class GeoFunction {
 public:
  GeoFunction(std::string_view name, Definition definition,
              const ExpressionEnvironment& environment)
      : name_(name),
        definition_(std::move(definition)),
        environment_(environment) {}

  void Apply(Arguments in, Value& out) {
    size_t at = 0;
    try {
      const Geometry& a = parsers_[0].Parse(in[0]);
      const Geometry& b =
          definition_.geometries > 1 ? parsers_[1].Parse(in[++at]) : a;
      at = 0;
      definition_.body({a, b, in, out, environment_.workspace->interrupt});
    } catch (const GeometryFault& fault) {
      if (!environment_.warn || std::exchange(has_warned_, true)) return;
      environment_.warn(fmt::format("geof:{} is a type error on {:.100}: {}",
                                    name_, TurtleText(in[at].term()),
                                    fault.what()));
    }
  }

 private:
  std::string name_;
  Definition definition_;
  const ExpressionEnvironment& environment_;
  std::array<Parser, 2> parsers_;
  bool has_warned_ = false;
};

}  // namespace

Overload FindGeoFunction(std::string_view iri,
                         const ExpressionEnvironment& environment) {
  const std::string_view name = GeoFunctionName(iri);
  std::optional<Definition> definition =
      name.empty() ? std::nullopt : DefinitionOf(name);
  if (!definition) return {};
  const size_t arguments = definition->arguments;
  return {[function = std::make_shared<GeoFunction>(
               name, *std::move(definition), environment)](
              Arguments in, Value& out) { function->Apply(in, out); },
          arguments};
}

}  // namespace trivium::expressions
