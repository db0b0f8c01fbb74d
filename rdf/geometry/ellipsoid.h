#ifndef TRIVIUM_RDF_GEOMETRY_ELLIPSOID_H_
#define TRIVIUM_RDF_GEOMETRY_ELLIPSOID_H_

// Measures on the ellipsoid of WGS 84, in metres. An edge of a geometry is
// straight in longitude and latitude, as it is for the relations. All functions
// throw GeometryFault.

#include "rdf/geometry/geometry.h"
#include "runtime/interrupt.h"

namespace trivium {

// Between their nearest points.
double MetresBetween(const Geometry& a, const Geometry& b,
                     Interrupt& interrupt);

// Of its lines and of the rings of its polygons.
double LengthInMetres(const Geometry& geometry);
double AreaInSquareMetres(const Geometry& geometry);

// All within that distance. What crosses the date line is split there.
Shape BufferInMetres(const Geometry& geometry, double metres);

// A box with every place that is within that distance of the given one, if
// longitudes are taken modulo 360.
Box Widened(const Box& box, double metres);

}  // namespace trivium

#endif  // TRIVIUM_RDF_GEOMETRY_ELLIPSOID_H_
