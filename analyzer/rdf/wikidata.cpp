#include "analyzer/rdf/wikidata.h"

#include <string>

#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"

namespace sparqlens {

namespace {

constexpr std::string_view auto_language = "[AUTO_LANGUAGE]";
/// A tag for private use, so that it is none of those that the query names.
constexpr std::string_view some_language = "x-auto";

constexpr std::string_view auto_coordinates = "[AUTO_COORDINATES]";
constexpr std::string_view some_place = "Point(1.234567 7.654321)";

std::string with_language(std::string_view written) {
  std::string text(written);
  for (std::size_t at = 0; (at = text.find(auto_language, at)) != std::string::npos;) {
    text.replace(at, auto_language.size(), some_language);
  }
  return text;
}

}  // namespace

std::optional<RepairedLiteral> wikidata_reading(TermPool& terms, Term constant) {
  if (constant.text().find(auto_language) != std::string_view::npos) {
    if (constant.is_iri()) return RepairedLiteral{terms.iri(with_language(constant.text())), true};
    if (type_of(constant) == LiteralType::string) {
      return RepairedLiteral{terms.string(with_language(constant.text())), true};
    }
  }
  if (!constant.is_literal()) return std::nullopt;
  if (constant.text() == auto_coordinates) {
    return RepairedLiteral{
        terms.literal(some_place, "http://www.opengis.net/ont/geosparql#wktLiteral"), true};
  }
  const std::string_view datatype = constant.datatype().text();
  const bool is_date = datatype == vocabulary::xsd_date_time || datatype == vocabulary::xsd_date;
  if (!is_date || is_well_typed(constant)) return std::nullopt;
  std::optional<Moment> moment = parse_wikibase_moment(constant.text());
  if (!moment) return std::nullopt;
  if (datatype == vocabulary::xsd_date) moment->zone_minutes.reset();
  return RepairedLiteral{moment_literal(terms, *moment, datatype)};
}

}  // namespace sparqlens
