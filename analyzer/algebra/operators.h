#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "analyzer/algebra/kinds.h"

// What each operator, function and aggregate is. No code may depend on the order of the
// enumerators.

namespace sparqlens {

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

inline constexpr std::size_t operator_count = 82;
inline constexpr std::size_t any_number = SIZE_MAX;

struct Operator {
  /// How it is written, from what binds least to what binds most.
  enum class Notation : std::uint8_t {
    disjunction,
    conjunction,
    comparison,
    sum,
    product,
    unary,
    call
  };

  enum Trait : std::uint16_t {
    /// It needs the value of every argument, and fails unless each is of a kind that it takes.
    strict = 1U << 0U,
    /// On the kinds that the standard lets it take, it never fails.
    total = 1U << 1U,
    /// Each call gives a term that no other does.
    minting = 1U << 2U,
    chance = 1U << 3U,
    /// Its arguments and the row do not settle its value: it reads data, or we do not know it.
    open = 1U << 4U,
    /// Under the paper's logic it is false where it would fail.
    atom = 1U << 5U,
    arithmetic = 1U << 6U,
    ordering = 1U << 7U,
    /// It is called by its name, with its arguments in brackets.
    keyword = 1U << 8U,
    /// SPARQL 1.1 lacks it; and RDF-star does too.
    since_star = 1U << 9U,
    since_12 = 1U << 10U,
  };

  Op op;
  /// Its keyword, or else a word for it.
  std::string_view name;
  std::size_t least_arguments = 0, most_arguments = 0;
  /// What the standard lets the first, the second and each later argument be.
  std::array<Kinds, 3> takes{};
  Kinds gives = kind::term;
  unsigned traits = 0;
  /// What common engines take as well, and in arithmetic give.
  Kinds extended = 0;
  /// What is written in place of the name.
  std::string_view sign;
  Notation notation = Notation::call;

  constexpr bool is(Trait trait) const { return (traits & trait) != 0; }
  /// Each call may give something else.
  constexpr bool is_fresh() const { return is(minting) || is(chance); }
  constexpr bool is_function_of_row() const { return !is_fresh() && !is(open); }
  constexpr bool is_comparison() const { return notation == Notation::comparison; }
  constexpr std::string_view written() const { return sign.empty() ? name : sign; }
  constexpr Kinds argument(std::size_t index) const { return takes[index < 2 ? index : 2]; }
};

extern const std::array<Operator, operator_count> operators;

inline const Operator& about(Op op) { return operators[static_cast<std::size_t>(op)]; }

enum class AggregateOp : std::uint8_t {
  count,
  sum,
  min,
  max,
  avg,
  sample,
  group_concat,
  extension
};

struct AggregateOperator {
  AggregateOp op;
  std::string_view name;
  /// What `log --structure` calls it.
  std::string_view feature;
  /// The values of a group do not settle its result: the engine picks one, or an order.
  bool is_up_to_engine = false;
};

std::span<const AggregateOperator> aggregate_operators();

inline const AggregateOperator& about(AggregateOp op) {
  return aggregate_operators()[static_cast<std::size_t>(op)];
}

}  // namespace sparqlens
