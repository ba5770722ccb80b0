#include "analyzer/analysis/facts/signatures.h"

#include "analyzer/rdf/literal.h"

namespace sparqlens::analysis {

namespace {

using namespace kind;

constexpr Signature total(Kinds accepted, Kinds result) {
  return {accepted, accepted, accepted, result, false};
}

constexpr Signature partial(Kinds accepted, Kinds result) {
  return {accepted, accepted, accepted, result, true};
}

/// Engines cast more than the standard's table does, so any literal is let in.
Signature cast_signature(Term datatype) {
  switch (type_of_datatype(datatype.text())) {
    case LiteralType::string: return partial(term, string);
    case LiteralType::boolean: return partial(literal, boolean);
    case LiteralType::date_time: return partial(literal, date);
    default: return partial(literal, number);
  }
}

}  // namespace

std::optional<Signature> signature_of(const Expr& call) {
  switch (call.op) {
    case Op::unary_plus:
    case Op::unary_minus:
    case Op::abs:
    case Op::round:
    case Op::ceil:
    case Op::floor:
    case Op::rand: return total(number, number);
    case Op::same_term:
    case Op::is_iri:
    case Op::is_blank:
    case Op::is_literal:
    case Op::is_triple:
    case Op::is_numeric:
    case Op::has_lang:
    case Op::has_langdir: return total(term, boolean);
    case Op::triple: return Signature{resource | triple, iri, term, triple, true};
    case Op::subject: return total(triple, resource | triple);
    case Op::predicate: return total(triple, iri);
    case Op::object: return total(triple, term);
    // Jena, among others, gives the label of a blank node.
    case Op::str: return partial(term, string);
    case Op::lang:
    case Op::langdir: return total(literal, string);
    case Op::datatype: return total(literal, iri);
    case Op::iri: return partial(string | resource, iri);
    // Oxigraph fails on a text that is no label.
    case Op::bnode: return call.args.empty() ? total(0, blank) : partial(string, blank);
    case Op::strdt: return Signature{string, iri, 0, literal, true};
    case Op::strlang:
    case Op::strlangdir: return partial(string, tagged);
    case Op::uuid: return total(0, iri);
    case Op::struuid: return total(0, string);
    case Op::strlen: return total(text, number);
    case Op::substr: return Signature{text, number, number, text, true};
    case Op::ucase:
    case Op::lcase:
    case Op::concat: return total(text, text);
    case Op::strstarts:
    case Op::strends:
    case Op::contains:
    case Op::regex: return partial(text, boolean);
    // Jena takes the text of any literal.
    case Op::langmatches: return partial(literal, boolean);
    case Op::strbefore:
    case Op::strafter:
    case Op::replace: return partial(text, text);
    case Op::encode_for_uri: return total(text, string);
    case Op::now: return total(0, date);
    case Op::year:
    case Op::month:
    case Op::day:
    case Op::hours:
    case Op::minutes:
    case Op::seconds: return partial(date, number);
    case Op::timezone: return partial(date, other);
    case Op::tz: return partial(date, string);
    case Op::md5:
    case Op::sha1:
    case Op::sha256:
    case Op::sha384:
    case Op::sha512: return total(string, string);
    case Op::cast: return cast_signature(call.term);
    default: return std::nullopt;
  }
}

}  // namespace sparqlens::analysis
