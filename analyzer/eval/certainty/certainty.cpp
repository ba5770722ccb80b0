#include "analyzer/eval/certainty/certainty.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/certainty/precision.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/eval/functions/letter_case.h"
#include "analyzer/eval/functions/strings.h"
#include "analyzer/eval/patterns/backtracker.h"
#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/language.h"
#include "analyzer/rdf/value.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

// For each function, the arguments on which its result is certain. Whatever is not listed here is
// not. tests/crosscheck/certainty.py holds the list against other engines.

namespace sparqlens::eval {

namespace {

using Test = Certainty (*)(const Call&, Term result);

bool is(const Call& call, std::size_t index, Kinds kinds) {
  return is_of(call.context, call.args[index], kinds);
}

bool all_are(const Call& call, Kinds kinds) {
  return std::ranges::all_of(call.args, [&](Term arg) { return is_of(call.context, arg, kinds); });
}

bool has_type(Term literal, std::string_view datatype) {
  return literal.is_literal() && literal.datatype().text() == datatype;
}

Certainty always(const Call& /*call*/, Term /*result*/) { return certain; }

Certainty on_success(const Call& /*call*/, Term result) {
  return certain_if(static_cast<bool>(result));
}

Certainty ordering(const Call& call, Term /*result*/) {
  return certain_if(agree_on_order(call.context, call.args[0], call.args[1]));
}

Certainty identity(const Call& call, Term /*result*/) {
  return certain_if(agree_on_identity(call.context, call.args[0], call.args[1]));
}

Certainty is_numeric(const Call& call, Term /*result*/) {
  return certain_if(is(call, 0, known_kinds | kind::foreign));
}

Certainty text_of(const Call& call, Term /*result*/) {
  return certain_if(agree_on_text(call.context, call.args[0]));
}

/// Engines differ on the subtype of a computed integer or duration.
Certainty datatype(const Call& call, Term /*result*/) {
  const LiteralType type = type_of(call.args[0]);
  return certain_if(!call.context.is_respelt(call.args[0]) ||
                    (type != LiteralType::integer && type != LiteralType::duration));
}

/// The value of a computed number, date or duration, and the spelling of a plain integer.
Certainty computed(const Call& call, Term result, double slack, bool is_spelt_anew) {
  const Value& value = value_of(result);
  // A decimal may have more places than engines keep, if there is slack for that.
  const bool fits = is_of(call.context, result, valued_kinds) ||
                    (slack > 0 && value.is_number() && std::fabs(value.real) < 1e18);
  if (!fits || !std::isfinite(slack)) return {};
  return {true, is_spelt_anew && has_type(result, vocabulary::xsd_integer), slack};
}

/// The standard has none, so it rests on the engine.
Certainty time_arithmetic(const Call& call, Term result) {
  const Term left = call.args[0];
  const Term right = call.args[1];
  const bool has_time = has_type(left, vocabulary::xsd_date_time);
  if (!call.context.options.engine || !(has_time || has_type(left, vocabulary::xsd_date)))
    return {};
  // Jena counts no year zero between the eras.
  const auto is_before_era = [](const Value& v) { return v.is_moment() && v.moment.year < 0; };
  if (std::ranges::any_of(std::array{left, right, result}, is_before_era, value_of) &&
      !is_for_wikidata(call.context.query)) {
    return {};
  }
  const bool is_alike =
      left.datatype() == right.datatype() && value_of(left).moment.zone_minutes.has_value() ==
                                                 value_of(right).moment.zone_minutes.has_value();
  const bool is_defined = is(call, 1, kind::duration)
                              ? has_time || !contains(right.text(), 'T')
                              : is_alike || is_for_wikidata(call.context.query);
  return is_defined ? computed(call, result, 0, false) : Certainty();
}

/// Where Jena or Oxigraph miscalculates.
bool is_miscalculated(const Call& call) {
  const Op op = call.expression.op;
  if (op == Op::round) {
    // Jena rounds by way of a 64-bit integer, and Oxigraph rounds a float's half away from zero.
    const Value& number = value_of(call.args[0]);
    return !(std::fabs(number.real) < 1e18) ||
           (!number.is_exact_number() && std::fmod(number.real, 1) == -0.5);
  }
  // Oxigraph fails on a product of zero and a fraction.
  const auto has = [&](auto test) { return std::ranges::any_of(call.args, test, value_of); };
  return (op == Op::multiply || op == Op::divide) &&
         has([](const Value& v) { return v.is_exact_number() && v.exact.sign() == 0; }) &&
         has([](const Value& v) { return v.is_exact_number() && !v.exact.is_integer(); });
}

Certainty arithmetic(const Call& call, Term result) {
  if (!all_are(call, valued_kinds)) return {};
  if (all_are(call, kind::number)) {
    // The one error is a division by zero.
    if (!result) return certain_if(call.context.slack_of(call.args[1]) == 0);
    if (is_miscalculated(call)) return {};
    // A function of one number may hand it on as it was written.
    const bool is_spelt_anew =
        call.args.size() == 2 || (agree_on_text(call.context, call.args[0]) &&
                                  has_type(call.args[0], vocabulary::xsd_integer));
    return computed(call, result, slack_of_result(call, result), is_spelt_anew);
  }
  if (result) return time_arithmetic(call, result);
  // Jena joins two strings with `+`.
  return certain_if(all_are(call, kind::string | kind::number) && !all_are(call, kind::string));
}

bool is_plain_host(std::string_view host) {
  const auto is_allowed = [](char c) { return is_word_character(c) || contains(".-", c); };
  return !host.empty() && std::ranges::all_of(host, is_allowed) && is_alphanumeric(host.front()) &&
         is_alphanumeric(host.back()) && !contains(host, "..") && !contains(host, ".-") &&
         !contains(host, "-.");
}

/// Whether engines that check an IRI take it as it is.
bool is_plain_iri(std::string_view text) {
  const auto is_hex_at = [&](std::size_t at) { return at < text.size() && is_hex(text[at]); };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '%' ? !is_hex_at(at + 1) || !is_hex_at(at + 2)
                 : !is_iri_byte(c) || contains("[]\x7F", c)) {
      return false;
    }
  }
  const std::string_view scheme = text.substr(0, text.find(':'));
  if (!is_resolved(text) || text.find('#') != text.rfind('#') || lowered(scheme) != scheme ||
      !has_settled_characters(text)) {
    return false;
  }
  const std::string_view rest = text.substr(scheme.size() + 1);
  // Jena knows the rules of some schemes.
  if (scheme == "urn")
    return contains(rest.substr(std::min<std::size_t>(2, rest.size())), ':') &&
           !rest.starts_with("uuid:") && !rest.ends_with(':');
  if (!rest.starts_with("//"))
    return !rest.empty() && !scheme.starts_with("http") && scheme != "file";
  const std::string_view authority = rest.substr(2, rest.find_first_of("/?#", 2) - 2);
  const std::string_view host = authority.substr(0, authority.find(':'));
  return is_plain_host(host) &&
         (host == authority || std::ranges::all_of(authority.substr(host.size() + 1), is_digit));
}

Certainty iri(const Call& call, Term result) {
  if (!result) return {};
  if (call.args[0].is_iri()) return certain;
  const std::string_view written = call.args[0].text();
  if (has_scheme(written)) return certain_if(is_plain_iri(written));
  return certain_if(call.context.query.base_is_given && !contains(written, ':') &&
                    is_plain_iri(result.text()));
}

/// Oxigraph takes the argument for the node's label.
Certainty blank_node(const Call& call, Term result) {
  const std::string_view label = call.args.empty() ? "b" : call.args[0].text();
  return certain_if(result && !label.empty() && first_word(label) == label);
}

Certainty typed_literal(const Call& call, Term result) {
  if (!result || rests_on_guessed_base(call.context.query, call.args[1])) return {};
  if (agree_on_text(call.context, result)) return certain;
  return is_of(call.context, result, valued_kinds) ? certain_value : Certainty();
}

/// Engines that check a tag want it to follow BCP 47.
Certainty tagged_literal(const Call& call, Term result) {
  if (!result) return certain_if(all_are(call, kind::string));
  const std::string_view tag = call.args[1].text();
  const std::size_t first = std::min(tag.find('-'), tag.size());
  const std::size_t second = tag.size() - std::min(first + 1, tag.size());
  const bool is_plain = (first == 2 || first == 3) && tag.find('-') == tag.rfind('-') &&
                        (second == 0 || (second >= 2 && second <= 8));
  return certain_if(is_language_tag(tag) && (is_plain || (tag.starts_with("x-") && second <= 8)));
}

/// Comunica keeps a tag that the parts share although their directions differ.
Certainty concatenation(const Call& call, Term result) {
  const auto differs = [&](Term part) { return part.direction() != call.args[0].direction(); };
  return certain_if(result &&
                    !(all_are(call, kind::tagged) && std::ranges::any_of(call.args, differs)));
}

Certainty substring(const Call& call, Term result) {
  const auto is_count = [](Term number, int least) {
    const Value& value = value_of(number);
    return value.is(LiteralType::integer) && value.real >= least && value.real < 1e9;
  };
  return certain_if(result && is_count(call.args[1], 1) &&
                    (call.args.size() == 2 || is_count(call.args[2], 0)));
}

Certainty case_mapping(const Call& call, Term result) {
  return certain_if(result && has_settled_characters(call.args[0].text()));
}

/// Of two strings, it fails only where their tags do not fit.
Certainty search(const Call& call, Term /*result*/) {
  const bool has_one_direction = call.args[0].direction() == call.args[1].direction();
  return certain_if(all_are(call, kind::text) && (has_one_direction || is(call, 1, kind::string)));
}

/// Some engines read a wildcard inside a range, and forgive a stray hyphen.
Certainty language_range(const Call& call, Term result) {
  const auto is_tag = [](std::string_view text) { return text.empty() || is_language_tag(text); };
  const std::string_view range = call.args[1].text();
  const bool is_plain = range == "*" || (!contains(range, '*') && !range.ends_with('-') &&
                                         (!range.empty() || call.args[0].text().empty()));
  return certain_if(result && is_tag(call.args[0].text()) && is_plain);
}

Certainty regex(const Call& call, Term result) {
  return certain_if(result && strings::agree_on_regex(call));
}

Certainty moment_field(const Call& call, Term result) {
  if (!is(call, 0, kind::moment)) return {};
  const Op op = call.expression.op;
  const bool has_time = is(call, 0, kind::date_time);
  if (!result) return certain_if(op == Op::timezone && has_time);
  // Jena reads a field as it is written: 24 for the hour, and "01" for January.
  const Term moment = call.args[0];
  if (contains(moment.text(), "T24")) return {};
  if (op == Op::tz) return certain_if(agree_on_text(call.context, moment));
  const double least_unpadded = op == Op::year ? 1000 : 10;
  return computed(call, result, 0, value_of(result).real >= least_unpadded);
}

Certainty cast_to_string(const Call& call, Term result) {
  const Term source = call.args[0];
  return certain_if(result && result.text() == source.text() &&
                    agree_on_text(call.context, source) && is(call, 0, kind::iri | valued_kinds) &&
                    type_of(source) != LiteralType::float32);
}

Certainty cast_from_string(const Call& call, Term result) {
  const std::string_view text = call.args[0].text();
  const Term as_written = call.context.terms.literal(text, call.expression.term);
  if (!is_of(call.context, as_written, known_kinds)) return {};
  if (!result || type_of(result) == LiteralType::boolean) return certain;
  return agree_on_text(call.context, result) ? certain : certain_value;
}

Certainty cast_from_number(const Call& call, Term result) {
  const Term source = call.args[0];
  if (!result) return certain_if(call.expression.op == Op::cast);
  if (type_of(result) == LiteralType::boolean) {
    if (is(call, 0, kind::boolean) && !agree_on_text(call.context, source)) return certain_value;
    return certain_if(agree_on_truth(call.context, source));
  }
  if (is(call, 0, kind::boolean)) return computed(call, result, 0, true);
  // Jena keeps an integer as it is written, and the sign of what it cuts to zero.
  const bool is_spelt_anew = type_of(source) == LiteralType::integer
                                 ? agree_on_text(call.context, source)
                                 : result.text() != "0" || !source.text().starts_with('-');
  // A large float has more digits than its shortest form shows.
  if (!value_of(source).is_exact_number() && value_of(result).is_exact_number() &&
      std::fabs(value_of(source).real) > 1e7) {
    return {};
  }
  return computed(call, result, slack_of_result(call, result), is_spelt_anew);
}

Certainty cast(const Call& call, Term result) {
  const Term target = call.expression.term;
  const LiteralType type = type_of_datatype(target.text());
  if (call.args.size() != 1) return {};
  // Not every engine has the casts to the subtypes of xsd:integer.
  const bool is_common =
      call.expression.op == Op::cast || type == LiteralType::date || type == LiteralType::duration;
  if (!is_common && !(type == LiteralType::integer && call.context.options.engine)) return {};
  if (type == LiteralType::string) return cast_to_string(call, result);
  if (is(call, 0, kind::non_literal)) return certain;
  if (is(call, 0, kind::string)) return cast_from_string(call, result);
  if (is(call, 0, kind::number | kind::boolean)) return cast_from_number(call, result);
  const Term source = call.args[0];
  const bool has_day =
      has_type(source, vocabulary::xsd_date_time) || has_type(source, vocabulary::xsd_date);
  if (!is(call, 0, kind::moment | kind::duration)) return {};
  if (result == source) return agree_on_text(call.context, source) ? certain : certain_value;
  if (!result) return certain_if(has_day && call.expression.op == Op::cast);
  const bool keeps_day =
      has_type(result, vocabulary::xsd_date_time) || has_type(result, vocabulary::xsd_date);
  const bool is_agreed = has_day && (keeps_day || !value_of(source).moment.zone_minutes) &&
                         !contains(source.text(), "T24") && value_of(source).moment.year > 0;
  return is_agreed ? computed(call, result, 0, false) : Certainty();
}

Certainty triple(const Call& call, Term result) {
  const bool is_respelt = call.context.is_respelt(call.args[2]);
  if (call.context.slack_of(call.args[2]) > 0) return {};
  return result && is_respelt ? certain_value : certain;
}

struct Rule {
  Test test = nullptr;
  /// Every engine fails on the kinds that the operator does not take, but perhaps for these.
  Kinds unsure = 0;
};

constexpr auto rules = [] {
  std::array<Rule, operator_count> table;
  const auto allow = [&](std::initializer_list<Op> ops, Test test, Kinds unsure = 0) {
    for (const Op op : ops) table[static_cast<std::size_t>(op)] = {test, unsure};
  };
  allow({Op::less, Op::less_equal, Op::greater, Op::greater_equal}, ordering);
  allow({Op::same_term}, identity);
  allow({Op::is_iri, Op::is_blank, Op::is_literal, Op::is_triple, Op::now, Op::lang, Op::langdir,
         Op::has_lang, Op::has_langdir, Op::subject, Op::predicate, Op::object},
        always);
  allow({Op::is_numeric}, is_numeric);
  allow({Op::triple}, triple);
  allow({Op::add, Op::subtract, Op::unary_plus, Op::unary_minus, Op::abs, Op::round, Op::ceil,
         Op::floor},
        arithmetic);
  allow({Op::multiply, Op::divide}, arithmetic, kind::moment);
  allow({Op::str}, text_of);
  allow({Op::datatype}, datatype);
  allow({Op::iri}, iri);
  allow({Op::bnode}, blank_node);
  allow({Op::strdt}, typed_literal);
  allow({Op::strlang, Op::strlangdir}, tagged_literal);
  allow({Op::strlen, Op::encode_for_uri}, on_success);
  allow({Op::concat}, concatenation);
  allow({Op::substr}, substring);
  allow({Op::ucase, Op::lcase}, case_mapping);
  allow({Op::strstarts, Op::strends, Op::contains, Op::strbefore, Op::strafter}, search);
  allow({Op::langmatches}, language_range, kind::non_literal);
  allow({Op::regex, Op::replace}, regex);
  allow({Op::md5, Op::sha1, Op::sha256, Op::sha384, Op::sha512}, on_success);
  allow({Op::year, Op::month, Op::day}, moment_field);
  // On an IRI or a blank node, Jena's functions of the time of day fail the whole filter.
  allow({Op::hours, Op::minutes, Op::seconds, Op::timezone, Op::tz}, moment_field,
        kind::non_literal);
  allow({Op::cast, Op::extension}, cast);
  return table;
}();

bool is_stand_in(const Query& query, Term term) {
  return std::ranges::find(query.stand_ins, term) != query.stand_ins.end();
}

}  // namespace

Certainty certainty_of(const Call& call, Term result) {
  const Rule& rule = rules[static_cast<std::size_t>(call.expression.op)];
  const Operator& function = about(call.expression.op);
  for (std::size_t at = 0; !result && at < call.args.size(); ++at) {
    const Kinds taken = function.argument(at) | function.extended | rule.unsure;
    if (is(call, at, without(known_kinds, taken))) return certain;
  }
  return rule.test != nullptr && !result.is_arbitrary() ? rule.test(call, result) : Certainty();
}

bool is_certain(const Query& query, Term constant) {
  bool is_agreed = true;
  for_each_leaf(constant, [&](Term leaf) {
    is_agreed = is_agreed && (!leaf || (!leaf.is_arbitrary() && !is_stand_in(query, leaf) &&
                                        agreed_kind_of(query, leaf) != kind::disputed));
  });
  return is_agreed;
}

Kinds possible_kinds(const Query& query, Term constant) {
  const Kinds kinds = kind_of(constant);
  if (constant.is_iri() && !query.stand_ins.empty() &&
      constant.text().starts_with(any_term_namespace) && is_stand_in(query, constant))
    return query.version == Version::sparql11 ? without(kind::term, kind::triple) : kind::term;
  if (!constant.is_literal() || may_be(kinds, kind::text) || is_certain(query, constant))
    return kinds;
  if (is_stand_in(query, constant.datatype())) return without(kind::literal, kind::tagged);
  // One engine finds a value in it, and another none.
  return without(kind::literal, kind::text);
}

bool may_be_same(const Query& query, Term left, Term right) {
  if (left == right) return true;
  return left && right && !(is_certain(query, left) && is_certain(query, right)) &&
         may_be(whole(possible_kinds(query, left), kind::literal), possible_kinds(query, right));
}

Computed compute(const Query& query, Logic logic, Op op, std::span<const Term> args, Term function,
                 Budget& budget) {
  Expr call{.op = op, .term = function};
  call.args.reserve(args.size());
  for (const Term argument : args) {
    if (is_stand_in(query, argument)) return {query.terms->arbitrary(), {}};
    call.args.push_back({.op = Op::constant, .term = argument});
  }
  const Options options{.logic = logic, .replay = true, .engine = false};
  Context context(query, options, budget);
  const Dataset no_data;
  const Term term = Backtracker(context, no_data, 0).value(call, {});
  const auto is_extended = [&](Term other) {
    return is_unequal_by_extension(query, args[0], other);
  };
  const bool compares = op == Op::equal || op == Op::not_equal || op == Op::in || op == Op::not_in;
  if (term.is_arbitrary() ||
      (compares && term && logic == Logic::standard && std::ranges::any_of(args, is_extended))) {
    return {term, {}};
  }
  return {term, {true, !context.is_respelt(term), context.slack_of(term)}};
}

}  // namespace sparqlens::eval
