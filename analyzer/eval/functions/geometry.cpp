#include "analyzer/eval/functions/geometry.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>

#include "analyzer/rdf/decimal.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

constexpr std::string_view wkt_literal = "http://www.opengis.net/ont/geosparql#wktLiteral";
constexpr std::string_view default_system = "<http://www.opengis.net/def/crs/OGC/1.3/CRS84>";
constexpr double earth_radius_km = 6371.0088;
constexpr double degree = std::numbers::pi / 180;
constexpr double edge_width_degrees = 1e-6;

bool take(std::string_view& text, std::string_view word) {
  text = trimmed(text);
  if (!same_ignoring_case(text.substr(0, word.size()), word)) return false;
  text.remove_prefix(word.size());
  return true;
}

bool take_degrees(std::string_view& text, double limit, double& degrees) {
  text = trimmed(text);
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), degrees);
  text.remove_prefix(end - text.data());
  return error == std::errc() && std::fabs(degrees) <= limit;
}

/// A list of points in brackets.
Ring take_points(std::string_view& text) {
  Ring points;
  if (!take(text, "(")) return {};
  do {
    Point& point = points.emplace_back();
    if (!take_degrees(text, 180, point.longitude) || !text.starts_with(' ') ||
        !take_degrees(text, 90, point.latitude)) {
      return {};
    }
  } while (take(text, ","));
  return take(text, ")") ? points : Ring();
}

double degrees_to_edge(Point point, Point from, Point to) {
  const double dx = to.longitude - from.longitude;
  const double dy = to.latitude - from.latitude;
  const double x = point.longitude - from.longitude;
  const double y = point.latitude - from.latitude;
  const double along =
      from == to ? 0 : std::clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0.0, 1.0);
  return std::hypot(x - along * dx, y - along * dy);
}

}  // namespace

Ring ring_of(Term term) {
  if (!term.is_literal() || term.datatype().text() != wkt_literal) return {};
  std::string_view text = term.text();
  take(text, default_system);
  const bool is_point = take(text, "point");
  if (!is_point && !(take(text, "polygon") && take(text, "("))) return {};
  Ring points = take_points(text);
  const bool fits = is_point
                        ? points.size() == 1
                        : points.size() > 3 && points.front() == points.back() && take(text, ")");
  return fits && trimmed(text).empty() ? points : Ring();
}

std::optional<Point> point_of(Term term) {
  const Ring ring = ring_of(term);
  return ring.size() == 1 ? std::optional(ring.front()) : std::nullopt;
}

Term point_literal(TermPool& terms, Point point) {
  const auto digits = [](double degrees) {
    constexpr int places = 6;
    constexpr double scale = 1e6, beyond_earth = 1e6;
    const double kept = std::fabs(degrees) < beyond_earth ? degrees : beyond_earth;
    return Decimal(std::llround(kept * scale)).times_ten_to(-places).to_string();
  };
  return terms.literal("Point(" + digits(point.longitude) + ' ' + digits(point.latitude) + ')',
                       wkt_literal);
}

double kilometres_between(Point from, Point to) {
  const auto haversine = [](double degrees) { return std::pow(std::sin(degrees * degree / 2), 2); };
  const double share = haversine(to.latitude - from.latitude) +
                       std::cos(from.latitude * degree) * std::cos(to.latitude * degree) *
                           haversine(to.longitude - from.longitude);
  return 2 * earth_radius_km * std::asin(std::sqrt(std::fmin(share, 1)));
}

Point point_at(Point from, double kilometres) {
  const double arc = std::fmin(std::fmax(kilometres, 0) / earth_radius_km / degree, 180);
  const double latitude = from.latitude > 0 ? from.latitude - arc : from.latitude + arc;
  if (std::fabs(latitude) <= 90) return {from.longitude, latitude};
  return {from.longitude - std::copysign(180, from.longitude),
          std::copysign(180, latitude) - latitude};
}

std::optional<bool> lies_inside(Point point, const Ring& ring) {
  bool is_inside = false;
  for (std::size_t at = 1; at < ring.size(); ++at) {
    const Point from = ring[at - 1];
    const Point to = ring[at];
    if (degrees_to_edge(point, from, to) < edge_width_degrees) return std::nullopt;
    if ((from.latitude > point.latitude) == (to.latitude > point.latitude)) continue;
    const double along = (point.latitude - from.latitude) / (to.latitude - from.latitude);
    if (point.longitude < std::lerp(from.longitude, to.longitude, along)) is_inside = !is_inside;
  }
  return is_inside;
}

}  // namespace sparqlens::eval
