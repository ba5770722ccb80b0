#include "analyzer/eval/functions.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>

#include "analyzer/eval/arithmetic.h"
#include "analyzer/eval/cast.h"
#include "analyzer/eval/compare.h"
#include "analyzer/eval/strings.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

using strings::is_simple;

Term ordering(const Call& call) {
  const auto [outcome, open] = compare_for_less(call.args[0], call.args[1]);
  const Op op = call.expression.op;
  const Outcome wanted = op == Op::less || op == Op::less_equal ? Outcome::less : Outcome::greater;
  const bool or_equal = op == Op::less_equal || op == Op::greater_equal;
  const bool holds = outcome == wanted || (or_equal && outcome == Outcome::same);
  const Term result = outcome == Outcome::error ? Term() : call.context.terms.boolean(holds);
  return open ? call.context.open(result) : result;
}

Term binary_arithmetic(const Call& call) {
  return calculate(call.context, call.expression.op, call.args[0], call.args[1]);
}

Term unary_arithmetic(const Call& call) {
  return calculate(call.context, call.expression.op, call.args[0]);
}

Term term_test(const Call& call) {
  const Term term = call.args[0];
  TermPool& terms = call.context.terms;
  switch (call.expression.op) {
    case Op::same_term: return terms.boolean(term == call.args[1]);
    case Op::is_iri: return terms.boolean(term.is_iri());
    case Op::is_blank: return terms.boolean(term.is_blank());
    case Op::is_literal: return terms.boolean(term.is_literal());
    default: return terms.boolean(value_of(term).is_number());
  }
}

Term str(const Call& call) {
  // Jena gives a blank node's label.
  if (call.args[0].is_blank()) return call.context.open({});
  return call.context.spelling(call.args[0], call.context.terms.string(call.args[0].text()));
}

Term lang(const Call& call) {
  return call.args[0].is_literal() ? call.context.terms.string(call.args[0].language()) : Term();
}

Term datatype(const Call& call) {
  return call.args[0].is_literal() ? call.args[0].datatype() : Term();
}

/// The faults for which engines that check an IRI refuse it.
bool is_doubtful_iri(std::string_view text) {
  const auto hex_at = [&](std::size_t at) { return at < text.size() && is_hex(text[at]); };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '%' && !(hex_at(at + 1) && hex_at(at + 2))) return true;
  }
  const bool lacks_host = (text.starts_with("http:") || text.starts_with("https:")) &&
                          (text.find("://") > 5 || text.ends_with("://"));
  const bool bad_scheme = !has_scheme(text) && text.find(':') < text.find('/');
  return lacks_host || bad_scheme || text.find('#') != text.rfind('#') ||
         text.find_first_of("[]") != std::string_view::npos;
}

Term iri(const Call& call) {
  const Term term = call.args[0];
  if (term.is_iri()) return term;
  if (!is_simple(term)) return term.is_blank() ? call.context.open({}) : Term();
  if (term.text().find_first_of(" \t\r\n<>\"{}|^`\\") != std::string_view::npos) {
    return call.context.open({});
  }
  const Term made = call.context.terms.iri(resolve_iri(call.context.query.base, term.text()));
  // Under `.invalid` the base is our own default, for which each engine has another.
  const bool lacks_base =
      !has_scheme(term.text()) && call.context.query.base.ends_with(".invalid/");
  return lacks_base || is_doubtful_iri(term.text()) ? call.context.open(made) : made;
}

Term bnode(const Call& call) {
  if (call.args.empty()) return call.context.terms.mint_blank();
  return is_simple(call.args[0]) ? call.context.labelled_blank(call.args[0]) : Term();
}

Term strdt(const Call& call) {
  if (!is_simple(call.args[0]) || !call.args[1].is_iri()) return {};
  if (call.args[1].text() == vocabulary::rdf_lang_string) return call.context.open({});
  return call.context.terms.literal(call.args[0].text(), call.args[1]);
}

Term strlang(const Call& call) {
  if (!is_simple(call.args[0]) || !is_simple(call.args[1]) || call.args[1].text().empty())
    return {};
  return call.context.terms.tagged(call.args[0].text(), call.args[1].text());
}

std::uint64_t random_bits() {
  thread_local std::mt19937_64 generator(std::random_device{}());
  return generator();
}

Term uuid(const Call& call) {
  TermPool& terms = call.context.terms;
  if (call.context.options.replay) return terms.arbitrary();
  const auto bits = [](unsigned count) { return random_bits() >> (64 - count); };
  const std::string text = fmt::format("{:08x}-{:04x}-4{:03x}-{:04x}-{:012x}", bits(32), bits(16),
                                       bits(12), bits(14) | 0x8000U, bits(48));
  return call.expression.op == Op::uuid ? terms.iri("urn:uuid:" + text) : terms.string(text);
}

Term rand(const Call& call) {
  if (call.context.options.replay) return call.context.terms.arbitrary();
  const double fraction = static_cast<double>(random_bits() >> 11U) * 0x1p-53;
  return number_literal(call.context, real_value(LiteralType::float64, fraction));
}

Term now(const Call& call) { return call.context.now(); }

Term field_of(Context& context, Op op, const Value& value) {
  const Moment& moment = value.moment;
  TermPool& terms = context.terms;
  const auto two_digits = [&](int number) {
    return number < 10 ? context.mark_respelt(terms.integer(number)) : terms.integer(number);
  };
  switch (op) {
    case Op::year: return terms.integer(moment.year);
    case Op::month: return two_digits(moment.month);
    case Op::day: return two_digits(moment.day);
    case Op::hours: return two_digits(moment.hour);
    case Op::minutes: return two_digits(moment.minute);
    case Op::seconds:
      return context.mark_respelt(
          terms.literal(seconds_of(value).to_string(), vocabulary::xsd_decimal));
    case Op::tz: return terms.string(zone_text(moment.zone_minutes));
    default:
      if (!moment.zone_minutes) return {};
      return terms.literal(*duration_text(0, Decimal(*moment.zone_minutes * 60L)),
                           std::string(vocabulary::xsd) + "dayTimeDuration");
  }
}

bool has_field(Term moment, Op op) {
  const std::string_view type = moment.datatype().text();
  if (op == Op::hours || op == Op::minutes || op == Op::seconds) {
    return type_of(moment) == LiteralType::date_time;
  }
  if (op == Op::day && type.ends_with("#gYearMonth")) return false;
  return (op != Op::day && op != Op::month) || !type.ends_with("#gYear");
}

Term moment_field(const Call& call) {
  const Term term = call.args[0];
  const Value& value = value_of(term);
  const Op op = call.expression.op;
  if (value.is_moment() && has_field(term, op)) return field_of(call.context, op, value);
  const bool extensible = value.is_moment() || value.is(LiteralType::duration) ||
                          (term.is_literal() && value.type == LiteralType::other);
  // On an IRI or a blank node, Jena's functions of the time of day fail the whole filter.
  const bool aborts = !term.is_literal() && op != Op::year && op != Op::month && op != Op::day;
  return extensible || aborts ? call.context.open({}) : Term();
}

Term named_function(const Call& call) {
  const Term name = call.expression.term;
  if (call.args.size() == 1 && is_cast(name)) return cast(call.context, call.args[0], name);
  return call.context.open({});
}

/// Such as xsd:token, which an engine may take for a string.
bool has_other_xsd_type(Term term) {
  return term.is_literal() && type_of(term) == LiteralType::other &&
         term.datatype().text().starts_with(vocabulary::xsd);
}

struct Function {
  Term (*apply)(const Call&) = nullptr;
  bool is_atom = false;
};

constexpr auto functions = [] {
  std::array<Function, static_cast<std::size_t>(Op::extension) + 1> table;
  const auto define = [&](std::initializer_list<Op> ops, Function function) {
    for (const Op op : ops) table[static_cast<std::size_t>(op)] = function;
  };
  using enum Op;
  define({less, less_equal, greater, greater_equal}, {ordering, true});
  define({same_term, is_iri, is_blank, is_literal, is_numeric}, {term_test, true});
  define({strstarts, strends, contains}, {strings::search, true});
  define({langmatches}, {strings::language_matches, true});
  define({regex}, {strings::regex, true});
  define({add, subtract, multiply, divide}, {binary_arithmetic});
  define({unary_plus, unary_minus, abs, round, ceil, floor}, {unary_arithmetic});
  define({str}, {eval::str});
  define({lang}, {eval::lang});
  define({datatype}, {eval::datatype});
  define({iri}, {eval::iri});
  define({bnode}, {eval::bnode});
  define({strdt}, {eval::strdt});
  define({strlang}, {eval::strlang});
  define({uuid, struuid}, {eval::uuid});
  define({rand}, {eval::rand});
  define({now}, {eval::now});
  define({strlen}, {strings::length});
  define({substr}, {strings::substring});
  define({ucase, lcase}, {strings::change_case});
  define({strbefore, strafter}, {strings::search});
  define({encode_for_uri}, {strings::encode_for_uri});
  define({concat}, {strings::concat});
  define({replace}, {strings::replace});
  define({md5, sha1, sha256, sha384, sha512}, {strings::hash});
  define({year, month, day, hours, minutes, seconds, timezone, tz}, {moment_field});
  define({Op::cast, extension}, {named_function});
  return table;
}();

}  // namespace

Term apply(const Call& call) {
  for (const Term argument : call.args) call.context.spend_on_text(argument.text().size());
  const Term result = functions[static_cast<std::size_t>(call.expression.op)].apply(call);
  if (!result)
    return std::ranges::any_of(call.args, has_other_xsd_type) ? call.context.open({}) : Term();
  call.context.spend_on_text(result.text().size());
  return result;
}

bool is_atom(Op op) { return functions[static_cast<std::size_t>(op)].is_atom; }

}  // namespace sparqlens::eval
