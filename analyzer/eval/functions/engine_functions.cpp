#include "analyzer/eval/functions/engine_functions.h"

#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/eval/functions/geometry.h"
#include "analyzer/eval/functions/strings.h"
#include "analyzer/eval/functions/text_search.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/numbers.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::eval {

namespace {

constexpr std::string_view geosparql = "http://www.opengis.net/def/function/geosparql/";
/// Wikidata's service has the two last words the other way round.
constexpr std::string_view wikidata_geo = "http://www.opengis.net/def/geosparql/function/";
constexpr std::string_view wikibase = "http://wikiba.se/ontology#";
constexpr std::string_view jena = "http://jena.apache.org/ARQ/function#";
constexpr std::string_view units = "http://www.opengis.net/def/uom/OGC/1.0/";
/// Wikidata's unknown values are IRIs that begin so.
constexpr std::string_view some_value = "http://www.wikidata.org/.well-known/genid/";

/// Engines take the Earth for a sphere or an ellipsoid, and close points for one.
constexpr double distance_tolerance = 0.01;
constexpr double least_distance_km = 0.002;
/// Engines keep a coordinate to so many degrees.
constexpr double coordinate_tolerance = 1e-6;
constexpr double sample_distances_km[] = {0, 0.05, 0.5, 5, 50, 500, 5000, 15000};

/// What a search asks for: see sample_arguments.
struct Wish {
  TermPool& terms;
  std::span<const Term> args;
  std::size_t index;
  Term wanted;

  Term other() const { return index < 2 && args.size() > 1 ? args[1 - index] : Term(); }
};

Term truth(const Call& call, std::optional<bool> holds) {
  return holds ? call.context.terms.boolean(*holds) : call.context.open({});
}

Term measure(const Call& call, double number, double slack) {
  return call.context.judged(number_literal(call.context, real_value(LiteralType::float64, number)),
                             {.of_value = true, .slack = slack});
}

std::optional<double> units_per_kilometre(Term unit) {
  if (!unit.is_iri() || !unit.text().starts_with(units)) return std::nullopt;
  const std::string_view name = unit.text().substr(units.size());
  if (name == "metre") return 1000;
  return name == "kilometre" ? std::optional(1.0) : std::nullopt;
}

Term distance_in(const Call& call, std::optional<double> per_kilometre) {
  const auto from = point_of(call.args[0]);
  const auto to = point_of(call.args[1]);
  if (!from || !to || !per_kilometre) return call.context.open({});
  const double kilometres = kilometres_between(*from, *to);
  return measure(call, kilometres * *per_kilometre,
                 (kilometres * distance_tolerance + least_distance_km) * *per_kilometre);
}

/// Wikidata and QLever take two arguments and give kilometres. Only GeoSPARQL has the unit.
Term distance(const Call& call) {
  const Dialect dialect = call.context.query.dialect;
  const bool is_wikidata = dialect == Dialect::wikidata || dialect == Dialect::blazegraph;
  if (call.args.size() == 3)
    return is_wikidata ? call.context.open({})
                       : distance_in(call, units_per_kilometre(call.args[2]));
  const bool needs_unit = dialect == Dialect::graphdb || dialect == Dialect::jena ||
                          dialect == Dialect::stardog || dialect == Dialect::oxigraph ||
                          runs_on_virtuoso(dialect);
  return needs_unit ? call.context.open({}) : distance_in(call, 1);
}

std::vector<Term> distant_points(const Wish& wish, double per_kilometre) {
  if (wish.index == 2) return {wish.terms.iri(std::string(units) + "metre")};
  const Point from = point_of(wish.other()).value_or(Point());
  const auto at = [&](double km) { return point_literal(wish.terms, point_at(from, km)); };
  const auto wanted = approximate_number(wish.wanted);
  if (wanted && point_of(wish.other())) return {at(*wanted / per_kilometre)};
  std::vector<Term> points(std::size(sample_distances_km));
  std::ranges::transform(sample_distances_km, points.begin(), at);
  return points;
}

std::vector<Term> distance_samples(const Wish& wish) {
  return distant_points(
      wish, wish.args.size() > 2 ? units_per_kilometre(wish.args[2]).value_or(1000) : 1);
}

template <double Point::*Coordinate>
Term coordinate(const Call& call) {
  const auto point = point_of(call.args[0]);
  return point ? measure(call, (*point).*Coordinate, coordinate_tolerance) : call.context.open({});
}

template <double Point::*Coordinate>
std::vector<Term> coordinate_samples(const Wish& wish) {
  Point point = point_of(wish.args[0]).value_or(Point());
  std::vector<Term> points;
  const auto add = [&](double degrees) {
    point.*Coordinate = degrees;
    points.push_back(point_literal(wish.terms, point));
  };
  if (const auto wanted = approximate_number(wish.wanted)) {
    add(*wanted);
  } else {
    for (const double degrees : {10, 50, -50}) add(degrees);
  }
  return points;
}

/// Whether the first lies within the second, where that is plain.
std::optional<bool> within(Term first, Term second) {
  const Ring inner = ring_of(first);
  const Ring outer = ring_of(second);
  if (inner.empty() || outer.empty()) return std::nullopt;
  if (outer.size() == 1) return inner == outer;
  return inner.size() == 1 ? lies_inside(inner.front(), outer) : std::nullopt;
}

std::optional<bool> intersect(Term first, Term second) {
  return point_of(first)    ? within(first, second)
         : point_of(second) ? within(second, first)
                            : std::nullopt;
}

Term sf_within(const Call& call) { return truth(call, within(call.args[0], call.args[1])); }
Term sf_contains(const Call& call) { return truth(call, within(call.args[1], call.args[0])); }
Term sf_intersects(const Call& call) { return truth(call, intersect(call.args[0], call.args[1])); }

Term sf_disjoint(const Call& call) {
  const auto meet = intersect(call.args[0], call.args[1]);
  return truth(call, meet ? std::optional(!*meet) : std::nullopt);
}

Term sf_equals(const Call& call) {
  const bool are_points = point_of(call.args[0]) && point_of(call.args[1]);
  return truth(call, are_points ? within(call.args[0], call.args[1]) : std::nullopt);
}

/// The middle of the other geometry, the middles of its corners, and a point far from it.
std::vector<Term> relation_samples(const Wish& wish) {
  Ring ring = ring_of(wish.other());
  if (ring.empty()) ring.emplace_back();
  const auto middle = [&](std::span<const Point> corners) {
    Point sum;
    for (const Point corner : corners) {
      sum.longitude += corner.longitude / static_cast<double>(corners.size());
      sum.latitude += corner.latitude / static_cast<double>(corners.size());
    }
    return point_literal(wish.terms, sum);
  };
  std::vector<Term> points{ring.size() == 1 && point_of(wish.other()) ? wish.other()
                                                                      : middle(ring)};
  constexpr std::size_t most_corners = 6;
  for (std::size_t at = 0; at + 3 <= ring.size() && at < most_corners; ++at) {
    points.push_back(middle(std::span(ring).subspan(at, 3)));
  }
  points.push_back(point_literal(wish.terms, point_at(ring.front(), sample_distances_km[7])));
  return points;
}

Term is_some_value(const Call& call) {
  const Term value = call.args[0];
  // A Wikibase may be set up to keep unknown values as blank nodes instead.
  if (value.is_blank()) return call.context.open(call.context.terms.boolean(true));
  return call.context.terms.boolean(value.is_iri() && value.text().starts_with(some_value));
}

std::vector<Term> some_value_samples(const Wish& wish) {
  const Term unknown = wish.terms.iri(std::string(some_value) + std::string(32, '0'));
  const Term known = wish.terms.iri("http://www.wikidata.org/entity/Q1");
  if (wish.wanted == wish.terms.boolean(true)) return {unknown};
  return {known, unknown};
}

/// As in a web form: a plus is a space.
Term decode_uri(const Call& call) {
  if (!is_of(call.context, call.args[0], kind::text)) return call.context.open({});
  std::string decoded;
  for (std::string_view rest = call.args[0].text(); !rest.empty(); rest.remove_prefix(1)) {
    if (rest[0] != '%') {
      decoded += rest[0] == '+' ? ' ' : rest[0];
      continue;
    }
    if (rest.size() < 3 || !is_hex(rest[1]) || !is_hex(rest[2])) return call.context.open({});
    decoded += static_cast<char>(read_integer<int>(rest.substr(1, 2), 16).value());
    rest.remove_prefix(2);
  }
  return find_invalid_utf8(decoded) ? call.context.open({}) : call.context.terms.string(decoded);
}

std::vector<Term> encoded_samples(const Wish& wish) {
  const std::string_view text = wish.wanted.is_literal() ? wish.wanted.text() : "text";
  return {wish.terms.string(strings::percent_encoded(text))};
}

/// Jena splits an IRI before its longest ending that is a name in XML. We follow it where that
/// ending is a word after a slash or a hash.
template <bool IsLocalName>
Term iri_part(const Call& call) {
  const std::string_view iri = call.args[0].text();
  const std::size_t split = iri.find_last_of("/#") + 1;
  const std::string_view name = iri.substr(split);
  if (!call.args[0].is_iri() || split == 0 || name.empty() || !is_letter(name[0]) ||
      first_word(name) != name) {
    return call.context.open({});
  }
  return call.context.terms.string(IsLocalName ? name : iri.substr(0, split));
}

template <bool IsLocalName>
std::vector<Term> iri_samples(const Wish& wish) {
  std::string_view parts[] = {"http://data.example/", "name"};
  if (wish.wanted.is_literal()) parts[IsLocalName ? 1 : 0] = wish.wanted.text();
  const std::string iri = std::string(parts[0]).append(parts[1]);
  if (!std::ranges::all_of(iri, is_iri_byte) || !contains(parts[0], "://")) return {};
  return {wish.terms.iri(iri)};
}

struct EngineFunction {
  std::string_view space, name;
  std::size_t least_arguments, most_arguments;
  Term (*apply)(const Call&);
  std::vector<Term> (*samples)(const Wish&);
};

constexpr auto x = &Point::longitude;
constexpr auto y = &Point::latitude;

constexpr EngineFunction engine_functions[] = {
    {geosparql, "distance", 2, 3, distance, distance_samples},
    {geosparql, "metricDistance", 2, 2, [](const Call& call) { return distance_in(call, 1000); },
     [](const Wish& wish) { return distant_points(wish, 1000); }},
    {geosparql, "longitude", 1, 1, coordinate<x>, coordinate_samples<x>},
    {geosparql, "latitude", 1, 1, coordinate<y>, coordinate_samples<y>},
    {geosparql, "minX", 1, 1, coordinate<x>, coordinate_samples<x>},
    {geosparql, "maxX", 1, 1, coordinate<x>, coordinate_samples<x>},
    {geosparql, "minY", 1, 1, coordinate<y>, coordinate_samples<y>},
    {geosparql, "maxY", 1, 1, coordinate<y>, coordinate_samples<y>},
    {geosparql, "sfEquals", 2, 2, sf_equals, relation_samples},
    {geosparql, "sfDisjoint", 2, 2, sf_disjoint, relation_samples},
    {geosparql, "sfIntersects", 2, 2, sf_intersects, relation_samples},
    {geosparql, "sfWithin", 2, 2, sf_within, relation_samples},
    {geosparql, "sfContains", 2, 2, sf_contains, relation_samples},
    {wikidata_geo, "distance", 2, 2, distance, distance_samples},
    {wikidata_geo, "longitude", 1, 1, coordinate<x>, coordinate_samples<x>},
    {wikidata_geo, "latitude", 1, 1, coordinate<y>, coordinate_samples<y>},
    {wikibase, "isSomeValue", 1, 1, is_some_value, some_value_samples},
    {wikibase, "decodeUri", 1, 1, decode_uri, encoded_samples},
    {jena, "localname", 1, 1, iri_part<true>, iri_samples<true>},
    {jena, "namespace", 1, 1, iri_part<false>, iri_samples<false>},
};

const EngineFunction* find_function(Term name) {
  const auto* found = std::ranges::find_if(engine_functions, [&](const EngineFunction& known) {
    return name.text().starts_with(known.space) &&
           name.text().substr(known.space.size()) == known.name;
  });
  return found != std::end(engine_functions) ? found : nullptr;
}

const EngineFunction* find_function(Term name, std::size_t argument_count) {
  const EngineFunction* function = find_function(name);
  const bool fits = function != nullptr && argument_count >= function->least_arguments &&
                    argument_count <= function->most_arguments;
  return fits ? function : nullptr;
}

}  // namespace

bool is_engine_function(Term name) { return find_function(name) != nullptr; }

Term apply_engine_function(const Call& call) {
  const EngineFunction* function = find_function(call.expression.term, call.args.size());
  if (function == nullptr || !call.context.options.engine) return call.context.open({});
  return function->apply(call);
}

std::vector<Term> sample_arguments(TermPool& terms, Term name, std::span<const Term> args,
                                   std::size_t index, Term wanted) {
  const EngineFunction* function = find_function(name, args.size());
  if (function == nullptr) return {};
  return function->samples({terms, args, index, wanted});
}

bool is_for_wikidata(const Query& query) {
  if (query.dialect != Dialect::automatic) return query.dialect == Dialect::wikidata;
  return std::ranges::any_of(query.prefixes, [](const Prefix& prefix) {
    return prefix.iri.starts_with("http://www.wikidata.org/");
  });
}

bool runs_on_java(const Query& query) {
  return query.dialect == Dialect::jena || query.dialect == Dialect::blazegraph ||
         is_for_wikidata(query);
}

bool may_rest_on_engine(const Query& query) {
  const auto is_number = [](const Expr& operand) {
    return operand.op == Op::constant && value_of(operand.term).is_number();
  };
  const auto joins = [](const Aggregate& call) { return call.op == AggregateOp::group_concat; };
  bool found = has_departures(query.dialect) && query.expression_count > 0;
  walk(query, [&](const Pattern& pattern) {
    const auto* bgp = pattern.as<Bgp>();
    found = found || (bgp != nullptr && std::ranges::any_of(bgp->triples, is_text_search));
    const auto* group = pattern.as<Group>();
    found = found || (group != nullptr && std::ranges::any_of(group->aggregates, joins) &&
                      runs_on_java(query));
  });
  walk_expressions(query, [&](const Expr& call) {
    if (call.op == Op::add || call.op == Op::subtract) {
      found = found || std::ranges::none_of(call.args, is_number);
    } else if (call.op == Op::regex || call.op == Op::replace) {
      found = found || runs_on_java(query);
    } else if (call.op == Op::extension) {
      found =
          found || is_engine_function(call.term) || call.term.text().starts_with(vocabulary::xsd);
    }
  });
  return found;
}

}  // namespace sparqlens::eval
