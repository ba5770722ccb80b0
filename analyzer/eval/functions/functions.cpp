#include "analyzer/eval/functions/functions.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>

#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/eval/functions/cast.h"
#include "analyzer/eval/functions/compare.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/eval/functions/strings.h"
#include "analyzer/rdf/calendar.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

using strings::is_simple;

Term ordering(const Call& call) {
  const Order outcome = compare_for_less(call.args[0], call.args[1]);
  const Op op = call.expression.op;
  const Order wanted = op == Op::less || op == Op::less_equal ? Order::less : Order::greater;
  const bool or_equal = op == Op::less_equal || op == Op::greater_equal;
  const bool holds = outcome == wanted || (or_equal && outcome == Order::same);
  return outcome == Order::error ? Term() : call.context.terms.boolean(holds);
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
    case Op::is_triple: return terms.boolean(term.is_triple());
    case Op::has_lang: return terms.boolean(!term.language().empty());
    case Op::has_langdir: return terms.boolean(term.direction() != Direction::none);
    default: return terms.boolean(value_of(term).is_number());
  }
}

Term str(const Call& call) {
  const Term term = call.args[0];
  return term.is_iri() || term.is_literal() ? call.context.terms.string(term.text()) : Term();
}

Term lang(const Call& call) {
  return call.args[0].is_literal() ? call.context.terms.string(call.args[0].language()) : Term();
}

Term langdir(const Call& call) {
  const Term term = call.args[0];
  return term.is_literal() ? call.context.terms.string(direction_name(term.direction())) : Term();
}

Term datatype(const Call& call) {
  return call.args[0].is_literal() ? call.args[0].datatype() : Term();
}

Term iri(const Call& call) {
  const Term term = call.args[0];
  if (term.is_iri()) return term;
  if (!is_simple(term) || !std::ranges::all_of(term.text(), is_iri_byte)) return {};
  return call.context.terms.iri(resolve_iri(call.context.query.base, term.text()));
}

Term triple(const Call& call) {
  const Term made = call.context.terms.triple(call.args[0], call.args[1], call.args[2]);
  // Its size is a limit of ours, and no error.
  if (made.is_arbitrary()) throw OutOfSteps();
  return made;
}

Term triple_part(const Call& call) {
  const Term term = call.args[0];
  if (!term.is_triple()) return {};
  if (call.expression.op == Op::subject) return term.subject();
  return call.expression.op == Op::predicate ? term.predicate() : term.object();
}

Term bnode(const Call& call) {
  if (call.args.empty()) return call.context.terms.mint_blank();
  return is_simple(call.args[0]) ? call.context.labelled_blank(call.args[0]) : Term();
}

Term strdt(const Call& call) {
  if (!is_simple(call.args[0]) || !call.args[1].is_iri()) return {};
  if (type_of_datatype(call.args[1].text()) == LiteralType::tagged) return {};
  return call.context.terms.literal(call.args[0].text(), call.args[1]);
}

Term strlang(const Call& call) {
  if (!std::ranges::all_of(call.args, is_simple) || call.args[1].text().empty()) return {};
  const bool has_direction = call.expression.op == Op::strlangdir;
  const Direction direction = direction_named(has_direction ? call.args[2].text() : "");
  if (has_direction && direction == Direction::none) return {};
  return call.context.terms.tagged(call.args[0].text(), call.args[1].text(), direction);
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
  switch (op) {
    case Op::year: return terms.integer(moment.year);
    case Op::month: return terms.integer(moment.month);
    case Op::day: return terms.integer(moment.day);
    case Op::hours: return terms.integer(moment.hour);
    case Op::minutes: return terms.integer(moment.minute);
    case Op::seconds: return terms.literal(seconds_of(value).to_string(), vocabulary::xsd_decimal);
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
  return value.is_moment() && has_field(term, op) ? field_of(call.context, op, value) : Term();
}

Term named_cast(const Call& call) {
  return call.args.size() == 1 ? cast(call.context, call.args[0], call.expression.term) : Term();
}

using Function = Term (*)(const Call&);

constexpr auto functions = [] {
  std::array<Function, operator_count> table{};
  const auto define = [&](std::initializer_list<Op> ops, Function function) {
    for (const Op op : ops) table[static_cast<std::size_t>(op)] = function;
  };
  using enum Op;
  define({less, less_equal, greater, greater_equal}, ordering);
  define({same_term, is_iri, is_blank, is_literal, is_numeric, is_triple, has_lang, has_langdir},
         term_test);
  define({strstarts, strends, contains}, strings::search);
  define({langmatches}, strings::language_matches);
  define({regex}, strings::regex);
  define({add, subtract, multiply, divide}, binary_arithmetic);
  define({unary_plus, unary_minus, abs, round, ceil, floor}, unary_arithmetic);
  define({str}, eval::str);
  define({lang}, eval::lang);
  define({langdir}, eval::langdir);
  define({triple}, eval::triple);
  define({subject, predicate, object}, triple_part);
  define({datatype}, eval::datatype);
  define({iri}, eval::iri);
  define({bnode}, eval::bnode);
  define({strdt}, eval::strdt);
  define({strlang, strlangdir}, eval::strlang);
  define({uuid, struuid}, eval::uuid);
  define({rand}, eval::rand);
  define({now}, eval::now);
  define({strlen}, strings::length);
  define({substr}, strings::substring);
  define({ucase, lcase}, strings::change_case);
  define({strbefore, strafter}, strings::search);
  define({encode_for_uri}, strings::encode_for_uri);
  define({concat}, strings::concat);
  define({replace}, strings::replace);
  define({md5, sha1, sha256, sha384, sha512}, strings::hash);
  define({year, month, day, hours, minutes, seconds, timezone, tz}, moment_field);
  define({Op::cast, extension}, named_cast);
  return table;
}();

}  // namespace

Term apply(const Call& call) {
  for (const Term argument : call.args) call.context.spend_on_text(argument.text().size());
  const Expr& function = call.expression;
  if (function.op == Op::extension && !is_cast(function.term)) return apply_engine_function(call);
  const Term result = functions[static_cast<std::size_t>(function.op)](call);
  if (result) call.context.spend_on_text(result.text().size());
  if (!call.context.options.replay) return result;
  return call.context.judged(result, certainty_of(call, result));
}

}  // namespace sparqlens::eval
