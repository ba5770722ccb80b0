#include "analyzer/smt/theory/signature.h"

#include <algorithm>
#include <array>

namespace sparqlens::smt {

namespace {

using namespace kind;

/// Engines add dates, durations and strings.
constexpr Kinds addable = number | moment | string | other;
constexpr Kinds scalable = number | other;
constexpr Kinds dated = moment | other;

constexpr auto signatures = std::to_array<Signature>({
    {Op::logical_not, "not", text | boolean | number | ill_typed, 0, boolean},
    {Op::equal, "equal", term, term, boolean},
    {Op::less, "less", term, term, boolean},
    {Op::less_equal, "less-or-equal", term, term, boolean},
    {Op::add, "add", addable, addable, addable},
    {Op::subtract, "subtract", number | dated, number | dated, number | dated},
    {Op::multiply, "multiply", scalable, scalable, scalable},
    {Op::divide, "divide", scalable, scalable, scalable},
    {Op::unary_plus, "plus", scalable, 0, scalable},
    {Op::unary_minus, "minus", scalable, 0, scalable},
    {Op::abs, "abs", number, 0, number, true},
    {Op::round, "round", number, 0, number, true},
    {Op::ceil, "ceil", number, 0, number, true},
    {Op::floor, "floor", number, 0, number, true},
    {Op::str, "str", term, 0, string},
    {Op::lang, "lang", literal, 0, string, true},
    {Op::datatype, "datatype", literal, 0, iri, true},
    {Op::iri, "iri", resource | string, 0, iri},
    {Op::strdt, "strdt", string, iri, literal},
    {Op::strlang, "strlang", string, string, text},
    {Op::strlangdir, "strlangdir", string, string, text},
    {Op::langdir, "langdir", literal, 0, string, true},
    {Op::has_langdir, "has-langdir", term, 0, boolean, true},
    {Op::triple, "triple-term", resource | triple, term, triple},
    {Op::subject, "subject", triple, 0, resource | triple, true},
    {Op::predicate, "predicate", triple, 0, iri, true},
    {Op::object, "object", triple, 0, term, true},
    {Op::strlen, "strlen", text, 0, integer, true},
    {Op::substr, "substr", text, number, text},
    {Op::ucase, "ucase", text, 0, text, true},
    {Op::lcase, "lcase", text, 0, text, true},
    {Op::strstarts, "strstarts", text, text, boolean},
    {Op::strends, "strends", text, text, boolean},
    {Op::contains, "contains", text, text, boolean},
    {Op::strbefore, "strbefore", text, text, text},
    {Op::strafter, "strafter", text, text, text},
    {Op::encode_for_uri, "encode-for-uri", text, 0, string, true},
    {Op::concat, "concat", text, text, text, true},
    {Op::langmatches, "langmatches", literal, literal, boolean},
    {Op::regex, "regex", text, text, boolean},
    {Op::replace, "replace", text, text, text},
    {Op::year, "year", dated, 0, integer},
    {Op::month, "month", dated, 0, integer},
    {Op::day, "day", dated, 0, integer},
    {Op::hours, "hours", dated, 0, integer},
    {Op::minutes, "minutes", dated, 0, integer},
    {Op::seconds, "seconds", dated, 0, exact},
    {Op::timezone, "timezone", dated, 0, other},
    {Op::tz, "tz", dated, 0, string},
    {Op::md5, "md5", text, 0, string},
    {Op::sha1, "sha1", text, 0, string},
    {Op::sha256, "sha256", text, 0, string},
    {Op::sha384, "sha384", text, 0, string},
    {Op::sha512, "sha512", text, 0, string},
    {Op::cast, "cast", term, 0, literal},
});

}  // namespace

const Signature* signature_of(Op op) {
  const auto* found = std::ranges::find(signatures, op, &Signature::op);
  return found != signatures.end() ? found : nullptr;
}

}  // namespace sparqlens::smt
