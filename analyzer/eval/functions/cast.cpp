#include "analyzer/eval/functions/cast.h"

#include <cmath>

#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

Term checked_literal(Context& context, std::string_view text, Term datatype) {
  const std::size_t words = text.size() / 18;
  context.budget.spend(words * words / 8);
  const Term literal = context.terms.literal(text, datatype);
  return is_well_typed(literal) ? literal : Term();
}

Term to_string(Context& context, Term term) {
  const Value& value = value_of(term);
  if (value.is(LiteralType::boolean)) return context.terms.string(value.truth ? "true" : "false");
  if (value.is_exact_number()) return context.terms.string(value.exact.to_string());
  const double size = std::fabs(value.real);
  if (value.is_number() && (size == 0 || (size >= 1e-6 && size < 1e6))) {
    return context.terms.string(shortest_decimal(value).to_string());
  }
  return context.terms.string(term.text());
}

Term from_string(Context& context, Term text, Term datatype) {
  const std::string_view bare = trimmed(text.text(), " \t\r\n");
  Term result = checked_literal(context, bare, datatype);
  if (result && type_of(result) == LiteralType::boolean) {
    result = context.terms.boolean(value_of(result).truth);
  }
  return result;
}

Term from_number(Context& context, Term term, Term datatype, LiteralType target) {
  const Value& source = value_of(term);
  const Value number = source.type == LiteralType::boolean
                           ? exact_value(LiteralType::integer, Decimal(source.truth ? 1 : 0))
                           : source;
  switch (target) {
    case LiteralType::boolean: return context.terms.boolean(truth_of(term) == Truth::yes);
    case LiteralType::float32:
    case LiteralType::float64: return number_literal(context, real_value(target, number.real));
    case LiteralType::integer:
    case LiteralType::decimal: break;
    default: return {};
  }
  if (!number.is_exact_number() && !std::isfinite(number.real)) return {};
  const Decimal exact = number.is_exact_number() ? number.exact : shortest_decimal(number);
  if (target == LiteralType::decimal) return number_literal(context, exact_value(target, exact));
  return checked_literal(context, exact.truncate().to_string(), datatype);
}

Term from_moment(Context& context, Term term, Term datatype, LiteralType target) {
  const Value& value = value_of(term);
  if (value.type == LiteralType::date && !term.datatype().text().ends_with("#date")) return {};
  if (target != LiteralType::date && target != LiteralType::date_time) return {};
  Moment moment = value.moment;
  if (target == LiteralType::date && !datatype.text().ends_with("#date"))
    moment.zone_minutes.reset();
  return checked_literal(context, moment_text(moment, seconds_of(value), datatype.text()),
                         datatype);
}

Term from_duration(Context& context, const Value& value, Term datatype) {
  const bool months_only = datatype.text().ends_with("#yearMonthDuration");
  const std::int64_t months = datatype.text().ends_with("#dayTimeDuration") ? 0 : value.months;
  if (months_only && months == 0) return context.terms.literal("P0M", datatype);
  const auto text = duration_text(months, months_only ? Decimal() : value.exact);
  return text ? checked_literal(context, *text, datatype) : Term();
}

}  // namespace

bool is_cast(Term function) {
  const LiteralType type = type_of_datatype(function.text());
  return type != LiteralType::other && type != LiteralType::tagged;
}

Term cast(Context& context, Term value, Term datatype) {
  const LiteralType target = type_of_datatype(datatype.text());
  if (value.is_iri() && target == LiteralType::string) return context.terms.string(value.text());
  if (!value.is_literal()) return {};
  const Value& source = value_of(value);
  if (!source.well_typed) return {};
  if (value.datatype() == datatype && target != LiteralType::boolean) return value;
  if (target == LiteralType::string) return to_string(context, value);
  switch (source.type) {
    case LiteralType::string: return from_string(context, value, datatype);
    case LiteralType::tagged:
    case LiteralType::other: return {};
    case LiteralType::date_time:
    case LiteralType::date: return from_moment(context, value, datatype, target);
    case LiteralType::duration: return from_duration(context, source, datatype);
    default: return from_number(context, value, datatype, target);
  }
}

}  // namespace sparqlens::eval
