#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "analyzer/rdf/term.h"
#include "analyzer/text/span.h"

namespace sparqlens {

/// An index into Query::variables.
using VarId = std::uint32_t;

struct Pattern;
using PatternPtr = std::unique_ptr<Pattern>;

// clang-format off
enum class Op : std::uint8_t {
  constant, variable,
  /// Two or more arguments, so that a long chain is not a deep tree.
  logical_or, logical_and,
  logical_not,
  equal, not_equal, less, less_equal, greater, greater_equal,
  /// The first argument is tested against the others.
  in, not_in,
  add, subtract, multiply, divide, unary_plus, unary_minus,
  exists, not_exists,
  /// Its one argument is a variable.
  bound,
  if_then_else, coalesce, same_term, is_iri, is_blank, is_literal, is_numeric,
  str, lang, datatype, iri, bnode, strdt, strlang, uuid, struuid,
  strlen, substr, ucase, lcase, strstarts, strends, contains, strbefore, strafter,
  encode_for_uri, concat, langmatches, regex, replace,
  abs, round, ceil, floor, rand,
  now, year, month, day, hours, minutes, seconds, timezone, tz,
  md5, sha1, sha256, sha384, sha512,
  /// Of SPARQL 1.2. `<<( s p o )>>` with a variable in it is `triple` too.
  triple, subject, predicate, object, is_triple, langdir, has_lang, has_langdir, strlangdir,
  /// One argument, to one of the standard's seven target types (17.5), which `term` names.
  cast,
  /// Any other function, named by `term`.
  extension,
};
// clang-format on

struct Expr {
  Op op = Op::constant;
  /// Dense over the query's expressions, for tables beside the tree.
  std::uint32_t id = 0;
  Span span;
  std::vector<Expr> args;
  /// Of `constant`, `cast` and `extension`.
  Term term;
  /// Of `variable`.
  VarId var = 0;
  /// Of `exists` and `not_exists`.
  PatternPtr pattern;
};

}  // namespace sparqlens
