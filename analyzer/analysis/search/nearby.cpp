#include "analyzer/analysis/search/nearby.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "analyzer/analysis/search/instance.h"
#include "analyzer/eval/functions/geometry.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis::search {

namespace {

constexpr double day = 86400;
/// Beyond this a double no longer tells neighbouring integers apart.
constexpr double largest_exact = 9e15;
constexpr std::size_t longest_padding = 300;

Term shifted_by_years(TermPool& terms, Term date, Moment moment, std::int64_t years) {
  moment.year += years;
  // There is no year 0 in XSD 1.0, which some engines follow.
  if (moment.year == 0) return {};
  if (moment.month == 2) moment.day = std::min(moment.day, 28);
  return moment_literal(terms, moment, date.datatype().text());
}

Term shifted_by_seconds(TermPool& terms, Term date, const Moment& moment, double seconds) {
  Moment shifted = moment_at(epoch_seconds(moment) + seconds);
  if (!moment.zone_minutes) shifted.zone_minutes.reset();
  return moment_literal(terms, shifted, date.datatype().text());
}

Term varied_text(TermPool& terms, Term term, unsigned series, std::size_t index) {
  const std::string_view text = term.text();
  const std::string number = std::to_string(index + 1);
  const std::size_t start = term.is_iri() && series > 0 ? text.find_last_of("/#:") + 1 : 0;
  std::string varied;
  varied.reserve(text.size() + number.size());
  varied = text;
  switch (series) {
    case 0:
      varied += number;
      if (term.is_iri()) return terms.iri(varied);
      break;
    case 1: varied.insert(start, number); break;
    case 2: varied.insert((start + text.size()) / 2, number); break;
    case 3:
      if (index > longest_padding) return {};
      varied.append(index, 'x');
      break;
    case 4:
      if (text.size() < start + number.size()) return {};
      varied.replace(text.size() - number.size(), number.size(), number);
      break;
    case 5:
      if (!term.is_literal() || index > 26 * 26) return {};
      return terms.tagged(text, std::string{static_cast<char>('a' + index / 26 % 26),
                                            static_cast<char>('a' + index % 26)});
    default: return term.is_literal() ? terms.integer(static_cast<std::int64_t>(index)) : Term();
  }
  const bool splits_character = (series == 2 || series == 4) &&
                                std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; });
  return splits_character ? Term() : with_text(terms, term, varied);
}

}  // namespace

Term number_term(TermPool& terms, double value) {
  if (!std::isfinite(value)) return {};
  if (std::abs(value) > largest_exact) {
    return terms.literal(fmt::format("{:.17E}", value), vocabulary::xsd_double);
  }
  if (value == std::floor(value)) return terms.integer(static_cast<std::int64_t>(value));
  std::string text = fmt::format("{:.10f}", value);
  text.erase(std::max(text.find_last_not_of('0'), text.find('.') + 1) + 1);
  return terms.literal(text, vocabulary::xsd_decimal);
}

Term sample_of(TermPool& terms, Kinds kinds, std::string_view name) {
  if (may_be(kinds, kind::iri)) return terms.iri(std::string(data_namespace).append(name));
  if (may_be(kinds, kind::string)) return terms.string(name);
  if (may_be(kinds, kind::number)) return terms.integer(1);
  if (may_be(kinds, kind::moment)) return moment_literal(terms, {}, vocabulary::xsd_date_time);
  if (may_be(kinds, kind::tagged)) return terms.tagged(name, "en");
  if (may_be(kinds, kind::boolean)) return terms.boolean(may_be(kinds, kind::true_value));
  if (may_be(kinds, kind::ill_typed)) return terms.literal(name, vocabulary::xsd_integer);
  if (may_be(kinds, kind::other))
    return terms.literal(name, sample_of(terms, kind::iri, "datatype"));
  if (may_be(kinds, kind::triple)) {
    const Term part = sample_of(terms, kind::iri, name);
    return terms.triple(part, part, part);
  }
  if (!may_be(kinds, kind::blank)) return {};
  std::string label = "b";
  for (const char c : name) label += is_alphanumeric(c) ? c : '_';
  return terms.blank(label);
}

Term sample_of_datatype(TermPool& terms, Term datatype) {
  switch (type_of_datatype(datatype.text())) {
    case LiteralType::tagged: return terms.tagged("text", "en");
    case LiteralType::boolean: return terms.boolean(true);
    case LiteralType::date_time:
    case LiteralType::date: return moment_literal(terms, {}, datatype.text());
    case LiteralType::duration: return terms.literal("P1D", datatype);
    default: return terms.literal("1", datatype);
  }
}

Term beyond(TermPool& terms, Term term, bool upwards, unsigned stride) {
  const int sign = upwards ? 1 : -1;
  if (const auto number = approximate_number(term)) {
    const double steps[stride_count] = {1,
                                        0.5,
                                        std::abs(*number) * 9 + 5000,
                                        0.01,
                                        0.00001,
                                        std::abs(*number) / 20,
                                        std::abs(*number) / 2};
    const double value = *number + sign * steps[stride];
    // A whole number nearby reads better, and is the only kind that a COUNT or a YEAR can be.
    return number_term(terms, stride > 0 ? value : upwards ? std::floor(value) : std::ceil(value));
  }
  if (const auto moment = moment_of(term)) {
    const double seconds[stride_count] = {2 * day, 0, 0, 3600, 1, 20 * day, 180 * day};
    if (seconds[stride] != 0)
      return shifted_by_seconds(terms, term, *moment, sign * seconds[stride]);
    return shifted_by_years(terms, term, *moment, sign * (stride == 1 ? 1 : 1000));
  }
  const Kinds kinds = family_of(term);
  if (must_be(kinds, kind::boolean)) return stride == 0 ? terms.boolean(upwards) : Term();
  if (!must_be(kinds, kind::text | kind::other) || stride > 1) return {};
  std::string text(term.text());
  if (upwards) return with_text(terms, term, stride == 0 ? text + "0" : "z" + text);
  if (text.empty() || (text.back() & 0x80) != 0 || stride == 1) return with_text(terms, term, "");
  text.pop_back();
  return with_text(terms, term, text);
}

Term shifted_by_days(TermPool& terms, Term date, double days) {
  constexpr double most_days = 3e6;
  const std::optional<Moment> moment = moment_of(date);
  return moment && std::abs(days) < most_days
             ? shifted_by_seconds(terms, date, *moment, std::round(days * day))
             : Term();
}

Term equal_twin(TermPool& terms, Term term, Twin twin) {
  if (const auto number = approximate_number(term)) {
    if (twin == Twin::floating)
      return terms.literal(fmt::format("{:.9E}", *number), vocabulary::xsd_float);
    const std::string digits = exact_number(term).value_or(fmt::format("{:.10f}", *number));
    return terms.literal(digits + (contains(digits, '.') ? "" : ".") +
                             (twin == Twin::respelt ? "0" : "000000000001"),
                         vocabulary::xsd_decimal);
  }
  const std::optional<Moment> moment = moment_of(term);
  if (!moment || !moment->zone_minutes || twin != Twin::respelt) return {};
  Moment moved = moment_at(epoch_seconds(*moment) + 3600);
  moved.zone_minutes = 60;
  return moment_literal(terms, moved, term.datatype().text());
}

Term variation(TermPool& terms, Term term, unsigned series, std::size_t index) {
  const auto amount = static_cast<double>(index);
  const double sign = series % 2 == 0 ? 1 : -1;
  if (term.is_triple()) {
    return terms.triple(term.subject(), term.predicate(),
                        variation(terms, term.object(), series, index));
  }
  if (const auto number = approximate_number(term)) {
    constexpr double units[] = {1, 0.00001, 1000, 1e7};
    const Term varied = number_term(terms, *number + sign * amount * units[series / 2]);
    const bool keeps_type = varied && type_of(term) > type_of(varied) && series >= 4;
    return keeps_type ? with_text(terms, term, varied.text()) : varied;
  }
  if (const auto moment = moment_of(term)) {
    if (series < 2) return shifted_by_years(terms, term, *moment, std::llround(sign * amount));
    const double unit = series < 4 ? day : series < 6 ? 1 : 31 * day;
    return shifted_by_seconds(terms, term, *moment, sign * amount * unit);
  }
  if (const auto point = eval::point_of(term)) {
    constexpr double kilometres[] = {1, 0.01, 100, 1000};
    return eval::point_literal(terms, eval::point_at(*point, amount * kilometres[series / 2]));
  }
  const Kinds kinds = family_of(term);
  if (must_be(kinds, kind::boolean)) {
    return series == 0 && index == 1 ? terms.boolean(kinds == kind::false_value) : Term();
  }
  return term && !term.is_arbitrary() ? varied_text(terms, term, series, index) : Term();
}

Term with_text(TermPool& terms, Term like, std::string_view text) {
  if (like.is_iri()) return is_plain_iri(text) ? terms.iri(text) : Term();
  if (like.is_blank()) return terms.blank(text);
  if (!like.is_literal()) return {};
  if (!like.language().empty()) return terms.tagged(text, like.language(), like.direction());
  return terms.literal(text, like.datatype());
}

bool is_plain_iri(std::string_view text) {
  const auto is_in_scheme = [](char c) { return is_alphanumeric(c) || c == '-'; };
  const std::size_t colon = text.find(':');
  return colon != std::string_view::npos && colon > 0 && colon + 1 < text.size() &&
         is_letter(text.front()) && std::ranges::all_of(text.substr(0, colon), is_in_scheme) &&
         std::ranges::all_of(text, is_iri_byte);
}

}  // namespace sparqlens::analysis::search
