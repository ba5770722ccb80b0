#include "analyzer/syntax/functions.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::syntax {

namespace {

constexpr BuiltIn built_in_table[] = {
    {"BOUND", Op::bound, 1, 1},
    {"IF", Op::if_then_else, 3, 3},
    {"COALESCE", Op::coalesce, 0, any_number},
    {"SAMETERM", Op::same_term, 2, 2},
    {"ISIRI", Op::is_iri, 1, 1},
    {"ISURI", Op::is_iri, 1, 1},
    {"ISBLANK", Op::is_blank, 1, 1},
    {"ISLITERAL", Op::is_literal, 1, 1},
    {"ISNUMERIC", Op::is_numeric, 1, 1},
    {"STR", Op::str, 1, 1},
    {"LANG", Op::lang, 1, 1},
    {"DATATYPE", Op::datatype, 1, 1},
    {"IRI", Op::iri, 1, 1},
    {"URI", Op::iri, 1, 1},
    {"BNODE", Op::bnode, 0, 1},
    {"STRDT", Op::strdt, 2, 2},
    {"STRLANG", Op::strlang, 2, 2},
    {"UUID", Op::uuid, 0, 0},
    {"STRUUID", Op::struuid, 0, 0},
    {"STRLEN", Op::strlen, 1, 1},
    {"SUBSTR", Op::substr, 2, 3},
    {"UCASE", Op::ucase, 1, 1},
    {"LCASE", Op::lcase, 1, 1},
    {"STRSTARTS", Op::strstarts, 2, 2},
    {"STRENDS", Op::strends, 2, 2},
    {"CONTAINS", Op::contains, 2, 2},
    {"STRBEFORE", Op::strbefore, 2, 2},
    {"STRAFTER", Op::strafter, 2, 2},
    {"ENCODE_FOR_URI", Op::encode_for_uri, 1, 1},
    {"CONCAT", Op::concat, 0, any_number},
    {"LANGMATCHES", Op::langmatches, 2, 2},
    {"REGEX", Op::regex, 2, 3},
    {"REPLACE", Op::replace, 3, 4},
    {"ABS", Op::abs, 1, 1},
    {"ROUND", Op::round, 1, 1},
    {"CEIL", Op::ceil, 1, 1},
    {"FLOOR", Op::floor, 1, 1},
    {"RAND", Op::rand, 0, 0},
    {"NOW", Op::now, 0, 0},
    {"YEAR", Op::year, 1, 1},
    {"MONTH", Op::month, 1, 1},
    {"DAY", Op::day, 1, 1},
    {"HOURS", Op::hours, 1, 1},
    {"MINUTES", Op::minutes, 1, 1},
    {"SECONDS", Op::seconds, 1, 1},
    {"TIMEZONE", Op::timezone, 1, 1},
    {"TZ", Op::tz, 1, 1},
    {"MD5", Op::md5, 1, 1},
    {"SHA1", Op::sha1, 1, 1},
    {"SHA256", Op::sha256, 1, 1},
    {"SHA384", Op::sha384, 1, 1},
    {"SHA512", Op::sha512, 1, 1},
    {"TRIPLE", Op::triple, 3, 3},
    {"SUBJECT", Op::subject, 1, 1},
    {"PREDICATE", Op::predicate, 1, 1},
    {"OBJECT", Op::object, 1, 1},
    {"ISTRIPLE", Op::is_triple, 1, 1},
    {"LANGDIR", Op::langdir, 1, 1},
    {"HASLANG", Op::has_lang, 1, 1},
    {"HASLANGDIR", Op::has_langdir, 1, 1},
    {"STRLANGDIR", Op::strlangdir, 3, 3},
    {"ADJUST", Op::extension, 1, 2},
    {"CALL", Op::extension, 1, any_number},
    {"EBV", Op::extension, 1, 1},
    {"IDIV", Op::extension, 2, 2},
    {"ISREF", Op::extension, 1, 1},
    {"MOD", Op::extension, 2, 2},
    {"SAMEVALUE", Op::extension, 2, 2},
    {"SHA224", Op::extension, 1, 1},
};

constexpr AggregateName aggregate_table[] = {
    {"COUNT", AggregateOp::count},
    {"SUM", AggregateOp::sum},
    {"MIN", AggregateOp::min},
    {"MAX", AggregateOp::max},
    {"AVG", AggregateOp::avg},
    {"SAMPLE", AggregateOp::sample},
    {"GROUP_CONCAT", AggregateOp::group_concat},
    {"STDEV", AggregateOp::extension},
    {"MEDIAN", AggregateOp::extension},
    {"MODE", AggregateOp::extension},
    {"STDEV_POP", AggregateOp::extension},
    {"STDEV_SAMP", AggregateOp::extension},
    {"VARIANCE", AggregateOp::extension},
    {"VAR_POP", AggregateOp::extension},
    {"VAR_SAMP", AggregateOp::extension},
};

}  // namespace

std::span<const BuiltIn> built_ins() { return built_in_table; }

std::span<const AggregateName> aggregate_names() { return aggregate_table; }

const BuiltIn* built_in(std::string_view name) {
  const auto* found = std::ranges::find_if(built_in_table, [&](const BuiltIn& function) {
    return same_ignoring_case(function.name, name);
  });
  return found != std::end(built_in_table) ? found : nullptr;
}

AggregateOp aggregate_op(std::string_view name) {
  return std::ranges::find(aggregate_table, to_upper(name), &AggregateName::name)->op;
}

}  // namespace sparqlens::syntax
