#include "analyzer/algebra/operators.h"

namespace sparqlens {

namespace table {

using namespace kind;
using enum Operator::Trait;
using enum Operator::Notation;

constexpr std::array<Kinds, 3> each(Kinds kinds) { return {kinds, kinds, kinds}; }

constexpr unsigned partial_function = keyword | strict, function = partial_function | total;
constexpr unsigned test = function | atom, partial_test = partial_function | atom;
constexpr unsigned order = strict | atom | ordering, calculation = strict | arithmetic;
constexpr Kinds truth = text | boolean | number | ill_typed;

// The kinds allow for what common engines do. Jena gives STR and IRI of a blank node, and takes any
// literal in LANGMATCHES. Oxigraph's BNODE fails on a text that is no label.
// clang-format off
constexpr std::array<Operator, operator_count> rows{{
    {Op::constant, "constant"},
    {Op::variable, "variable"},
    {Op::logical_or, "or", 2, any_number, each(truth), boolean, 0, 0, "||", disjunction},
    {Op::logical_and, "and", 2, any_number, each(truth), boolean, 0, 0, "&&", conjunction},
    {Op::logical_not, "not", 1, 1, {truth}, boolean, strict, 0, "!", unary},
    {Op::equal, "equal", 2, 2, each(term), boolean, strict, 0, "=", comparison},
    {Op::not_equal, "not-equal", 2, 2, each(term), boolean, strict, 0, "!=", comparison},
    {Op::less, "less", 2, 2, each(term), boolean, order, 0, "<", comparison},
    {Op::less_equal, "less-or-equal", 2, 2, each(term), boolean, order, 0, "<=", comparison},
    {Op::greater, "greater", 2, 2, each(term), boolean, order, 0, ">", comparison},
    {Op::greater_equal, "greater-or-equal", 2, 2, each(term), boolean, order, 0, ">=", comparison},
    {Op::in, "in", 1, any_number, each(term), boolean, 0, 0, "IN", comparison},
    {Op::not_in, "not-in", 1, any_number, each(term), boolean, 0, 0, "NOT IN", comparison},
    {Op::add, "add", 2, 2, each(number), number, calculation, moment | duration | string, "+", sum},
    {Op::subtract, "subtract", 2, 2, each(number), number, calculation, moment | duration, "-", sum},
    {Op::multiply, "multiply", 2, 2, each(number), number, calculation, duration, "*", product},
    {Op::divide, "divide", 2, 2, each(number), number, calculation, duration, "/", product},
    {Op::unary_plus, "plus", 1, 1, {number}, number, calculation | total, duration, "+", unary},
    {Op::unary_minus, "minus", 1, 1, {number}, number, calculation | total, duration, "-", unary},
    {Op::exists, "EXISTS", 0, 0, {}, boolean, open},
    {Op::not_exists, "NOT EXISTS", 0, 0, {}, boolean, open},
    {Op::bound, "BOUND", 1, 1, {any}, boolean, keyword},
    {Op::if_then_else, "IF", 3, 3, {truth, any, any}, term, keyword},
    {Op::coalesce, "COALESCE", 0, any_number, each(any), term, keyword},
    {Op::same_term, "sameTerm", 2, 2, each(term), boolean, test},
    {Op::is_iri, "isIRI", 1, 1, {term}, boolean, test},
    {Op::is_blank, "isBlank", 1, 1, {term}, boolean, test},
    {Op::is_literal, "isLiteral", 1, 1, {term}, boolean, test},
    {Op::is_numeric, "isNumeric", 1, 1, {term}, boolean, test},
    {Op::str, "STR", 1, 1, {term}, string, partial_function},
    {Op::lang, "LANG", 1, 1, {literal}, string, function},
    {Op::datatype, "DATATYPE", 1, 1, {literal}, iri, function},
    {Op::iri, "IRI", 1, 1, {string | resource}, iri, partial_function},
    {Op::bnode, "BNODE", 0, 1, {string}, blank, partial_function | minting},
    {Op::strdt, "STRDT", 2, 2, {string, iri}, literal, partial_function},
    {Op::strlang, "STRLANG", 2, 2, each(string), tagged, partial_function},
    {Op::uuid, "UUID", 0, 0, {}, iri, function | minting | chance},
    {Op::struuid, "STRUUID", 0, 0, {}, string, function | minting | chance},
    {Op::strlen, "STRLEN", 1, 1, {text}, integer, function},
    {Op::substr, "SUBSTR", 2, 3, {text, number, number}, text, partial_function},
    {Op::ucase, "UCASE", 1, 1, {text}, text, function},
    {Op::lcase, "LCASE", 1, 1, {text}, text, function},
    {Op::strstarts, "STRSTARTS", 2, 2, each(text), boolean, partial_test},
    {Op::strends, "STRENDS", 2, 2, each(text), boolean, partial_test},
    {Op::contains, "CONTAINS", 2, 2, each(text), boolean, partial_test},
    {Op::strbefore, "STRBEFORE", 2, 2, each(text), text, partial_function},
    {Op::strafter, "STRAFTER", 2, 2, each(text), text, partial_function},
    {Op::encode_for_uri, "ENCODE_FOR_URI", 1, 1, {text}, string, function},
    {Op::concat, "CONCAT", 0, any_number, each(text), text, function},
    {Op::langmatches, "LANGMATCHES", 2, 2, each(literal), boolean, partial_test},
    {Op::regex, "REGEX", 2, 3, each(text), boolean, partial_test},
    {Op::replace, "REPLACE", 3, 4, each(text), text, partial_function},
    {Op::abs, "ABS", 1, 1, {number}, number, function},
    {Op::round, "ROUND", 1, 1, {number}, number, function},
    {Op::ceil, "CEIL", 1, 1, {number}, number, function},
    {Op::floor, "FLOOR", 1, 1, {number}, number, function},
    {Op::rand, "RAND", 0, 0, {}, floating, function | chance},
    {Op::now, "NOW", 0, 0, {}, date_time, function},
    {Op::year, "YEAR", 1, 1, {moment}, integer, partial_function, duration},
    {Op::month, "MONTH", 1, 1, {moment}, integer, partial_function, duration},
    {Op::day, "DAY", 1, 1, {moment}, integer, partial_function, duration},
    {Op::hours, "HOURS", 1, 1, {moment}, integer, partial_function, duration},
    {Op::minutes, "MINUTES", 1, 1, {moment}, integer, partial_function, duration},
    {Op::seconds, "SECONDS", 1, 1, {moment}, exact, partial_function, duration},
    {Op::timezone, "TIMEZONE", 1, 1, {moment}, duration, partial_function, duration},
    {Op::tz, "TZ", 1, 1, {moment}, string, partial_function, duration},
    {Op::md5, "MD5", 1, 1, {string}, string, function},
    {Op::sha1, "SHA1", 1, 1, {string}, string, function},
    {Op::sha256, "SHA256", 1, 1, {string}, string, function},
    {Op::sha384, "SHA384", 1, 1, {string}, string, function},
    {Op::sha512, "SHA512", 1, 1, {string}, string, function},
    {Op::triple, "TRIPLE", 3, 3, {non_literal, iri, term}, triple, partial_function | since_star},
    {Op::subject, "SUBJECT", 1, 1, {triple}, non_literal, function | since_star},
    {Op::predicate, "PREDICATE", 1, 1, {triple}, iri, function | since_star},
    {Op::object, "OBJECT", 1, 1, {triple}, term, function | since_star},
    {Op::is_triple, "isTRIPLE", 1, 1, {term}, boolean, test | since_star},
    {Op::langdir, "LANGDIR", 1, 1, {literal}, string, function | since_12},
    {Op::has_lang, "hasLANG", 1, 1, {term}, boolean, test | since_12},
    {Op::has_langdir, "hasLANGDIR", 1, 1, {term}, boolean, test | since_12},
    {Op::strlangdir, "STRLANGDIR", 3, 3, each(string), tagged, partial_function | since_12},
    {Op::cast, "cast", 1, 1, {term}, literal, strict},
    {Op::extension, "extension", 0, any_number, each(any), term, open},
}};
// clang-format on

constexpr AggregateOperator aggregates[] = {
    {AggregateOp::count, "COUNT", "count"},
    {AggregateOp::sum, "SUM", "sum"},
    {AggregateOp::min, "MIN", "min"},
    {AggregateOp::max, "MAX", "max"},
    {AggregateOp::avg, "AVG", "avg"},
    {AggregateOp::sample, "SAMPLE", "sample", true},
    {AggregateOp::group_concat, "GROUP_CONCAT", "group-concat", true},
    {AggregateOp::extension, "extension", "custom-aggregate", true},
};

/// Whether each enumerator up to `extension`, the last, has its row in its place.
constexpr bool is_complete(const auto& all) {
  std::size_t place = 0;
  for (const auto& row : all) {
    if (static_cast<std::size_t>(row.op) != place++) return false;
  }
  return all[place - 1].name == "extension";
}

static_assert(is_complete(rows) && is_complete(aggregates));

}  // namespace table

constinit const std::array<Operator, operator_count> operators = table::rows;

std::span<const AggregateOperator> aggregate_operators() { return table::aggregates; }

}  // namespace sparqlens
