#include "analyzer/rdf/value.h"

#include <array>

#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/numbers.h"

namespace sparqlens {

namespace {

struct XsdType {
  std::string_view name;
  LiteralType type;
  /// The bounds of a type derived from xsd:integer; empty where it has none.
  std::string_view least = {}, greatest = {};
};

constexpr auto xsd_types = std::to_array<XsdType>({
    {"string", LiteralType::string},
    {"integer", LiteralType::integer},
    {"boolean", LiteralType::boolean},
    {"decimal", LiteralType::decimal},
    {"double", LiteralType::float64},
    {"float", LiteralType::float32},
    {"dateTime", LiteralType::date_time},
    {"dateTimeStamp", LiteralType::date_time},
    {"date", LiteralType::date},
    {"gYear", LiteralType::date},
    {"gYearMonth", LiteralType::date},
    {"duration", LiteralType::duration},
    {"dayTimeDuration", LiteralType::duration},
    {"yearMonthDuration", LiteralType::duration},
    {"int", LiteralType::integer, "-2147483648", "2147483647"},
    {"long", LiteralType::integer, "-9223372036854775808", "9223372036854775807"},
    {"short", LiteralType::integer, "-32768", "32767"},
    {"byte", LiteralType::integer, "-128", "127"},
    {"nonNegativeInteger", LiteralType::integer, "0"},
    {"positiveInteger", LiteralType::integer, "1"},
    {"nonPositiveInteger", LiteralType::integer, "", "0"},
    {"negativeInteger", LiteralType::integer, "", "-1"},
    {"unsignedLong", LiteralType::integer, "0", "18446744073709551615"},
    {"unsignedInt", LiteralType::integer, "0", "4294967295"},
    {"unsignedShort", LiteralType::integer, "0", "65535"},
    {"unsignedByte", LiteralType::integer, "0", "255"},
});

const XsdType* find_xsd_type(std::string_view datatype) {
  if (!datatype.starts_with(vocabulary::xsd)) return nullptr;
  datatype.remove_prefix(vocabulary::xsd.size());
  for (const XsdType& known : xsd_types) {
    if (known.name == datatype) return &known;
  }
  return nullptr;
}

bool parse_decimal(std::string_view text, Value& value) {
  auto number = Decimal::parse(text);
  if (!number) return false;
  value.exact = std::move(*number);
  value.real = value.exact.words() == 1 ? value.exact.to_double() : read_real(text).value;
  return true;
}

bool parse_integer(std::string_view text, const XsdType& type, Value& value) {
  return text.find('.') == std::string_view::npos && parse_decimal(text, value) &&
         (type.least.empty() || compare(value.exact, *Decimal::parse(type.least)) >= 0) &&
         (type.greatest.empty() || compare(value.exact, *Decimal::parse(type.greatest)) <= 0);
}

bool parse_real(std::string_view text, Value& value) {
  const bool special = text == "INF" || text == "+INF" || text == "-INF" || text == "NaN";
  if (!special && text.find_first_not_of("0123456789+-.eE") != std::string_view::npos) return false;
  const auto [real, length] = read_real(text, value.type == LiteralType::float32);
  value.real = real;
  return length > 0 && length == text.size();
}

bool parse_as(std::string_view text, const XsdType& type, Value& value) {
  switch (type.type) {
    case LiteralType::boolean:
      value.truth = text == "true" || text == "1";
      return value.truth || text == "false" || text == "0";
    case LiteralType::integer: return parse_integer(text, type, value);
    case LiteralType::decimal: return parse_decimal(text, value);
    case LiteralType::float32:
    case LiteralType::float64: return parse_real(text, value);
    case LiteralType::date_time:
    case LiteralType::date: return parse_moment(text, type.name, value);
    case LiteralType::duration: return parse_duration(text, type.name, value);
    default: return true;
  }
}

/// Shares one static value, so that a string costs no allocation.
template <LiteralType Type>
std::shared_ptr<const Value> plain_value() {
  static const Value value{.type = Type};
  return {std::shared_ptr<void>(), &value};
}

std::shared_ptr<const Value> make_value(Term term) {
  if (!term.is_literal()) return plain_value<LiteralType::other>();
  if (!term.language().empty()) return plain_value<LiteralType::tagged>();
  const std::string_view datatype = term.datatype().text();
  if (datatype == vocabulary::xsd_string) return plain_value<LiteralType::string>();
  return std::make_shared<const Value>(parse_value(term.text(), datatype));
}

}  // namespace

Value parse_value(std::string_view text, std::string_view datatype) {
  Value value;
  if (const XsdType* type = find_xsd_type(datatype)) {
    value.type = type->type;
    value.well_typed = parse_as(text, *type, value);
  } else if (type_of_datatype(datatype) == LiteralType::tagged) {
    value.type = LiteralType::tagged;
    value.well_typed = false;
  }
  return value;
}

const Value& cache_value(Term term) {
  return term ? *(term.data()->value = make_value(term)) : *plain_value<LiteralType::other>();
}

LiteralType type_of_datatype(std::string_view datatype) {
  if (const XsdType* type = find_xsd_type(datatype)) return type->type;
  const bool needs_tag =
      datatype == vocabulary::rdf_lang_string || datatype == vocabulary::rdf_dir_lang_string;
  return needs_tag ? LiteralType::tagged : LiteralType::other;
}

LiteralType type_of(Term literal) { return value_of(literal).type; }

bool is_well_typed(Term literal) { return value_of(literal).well_typed; }

std::optional<double> approximate_number(Term term) {
  const Value& value = value_of(term);
  return value.is_number() ? std::optional(value.real) : std::nullopt;
}

std::optional<std::string> exact_number(Term term) {
  const Value& value = value_of(term);
  return value.is_exact_number() ? std::optional(value.exact.to_string()) : std::nullopt;
}

std::optional<Moment> moment_of(Term term) {
  const Value& value = value_of(term);
  return value.is_moment() ? std::optional(value.moment) : std::nullopt;
}

}  // namespace sparqlens
