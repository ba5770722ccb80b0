#pragma once

#include <optional>
#include <vector>

#include "analyzer/rdf/term.h"

// As much of GeoSPARQL's geometries as a witness needs: points on the Earth, and plain polygons.

namespace sparqlens::eval {

/// In degrees.
struct Point {
  double longitude = 0, latitude = 0;

  bool operator==(const Point&) const = default;
};

/// One point, or the closed ring of a polygon without holes.
using Ring = std::vector<Point>;

/// Empty unless the term is a geo:wktLiteral of that kind, in the default reference system.
Ring ring_of(Term term);
std::optional<Point> point_of(Term term);
Term point_literal(TermPool& terms, Point point);

/// Along a great circle.
double kilometres_between(Point from, Point to);
/// A point so far away, on the same meridian or its opposite.
Point point_at(Point from, double kilometres);

/// Whether a point lies inside a ring. Nothing for one on its edge, or nearly so.
std::optional<bool> lies_inside(Point point, const Ring& ring);

}  // namespace sparqlens::eval
