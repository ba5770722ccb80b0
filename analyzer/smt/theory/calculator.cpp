#include "analyzer/smt/theory/calculator.h"

#include <algorithm>

#include "analyzer/smt/kinds.h"

namespace sparqlens::smt {

namespace {

constexpr std::uint64_t steps_per_effort = 200000;
/// Repeated doubling would otherwise fill the memory.
constexpr std::size_t longest_argument = 100000;
constexpr std::size_t bytes_per_step = 64;

bool is_any(std::span<const Term> terms, Kinds kinds) {
  return std::ranges::any_of(terms, [&](Term term) { return (kind_of(term) & kinds) != 0; });
}

bool are_all(std::span<const Term> terms, Kinds kinds) { return !is_any(terms, ~kinds); }

/// Whether the standard says how two terms compare, and engines agree.
bool compare_alike(Op op, std::span<const Term> pair) {
  if (!are_all(pair, kind::literal)) return true;
  if (are_all(pair, kind::number) || are_all(pair, kind::string) || are_all(pair, kind::boolean)) {
    return true;
  }
  if (are_all(pair, kind::moment)) {
    return pair[0].datatype() == pair[1].datatype() &&
           moment_of(pair[0])->zone_minutes.has_value() ==
               moment_of(pair[1])->zone_minutes.has_value();
  }
  if (op == Op::equal) return pair[0] == pair[1] && !is_any(pair, kind::other);
  return !is_any(pair, kind::other) && !are_all(pair, kind::tagged);
}

}  // namespace

Calculator::Calculator(const Query& query, std::uint32_t effort)
    : query_(query), budget_(steps_per_effort * effort) {}

Term Calculator::apply(Op op, std::span<const Term> args, Term type) {
  Expr call{.op = op, .term = type};
  for (const Term argument : args) {
    // Each operator that comes here fails if an argument does.
    if (!argument) return {};
    if (argument.is_arbitrary() || argument.text().size() > longest_argument) {
      return terms().arbitrary();
    }
    budget_.spend(argument.text().size() / bytes_per_step);
    call.args.push_back({.op = Op::constant, .term = argument});
  }
  return eval::evaluate(call, {}, query_, no_data_, {.replay = true}, budget_);
}

Term Calculator::apply_surely(Op op, std::span<const Term> args, Term type) {
  const Term result = apply(op, args, type);
  const bool fails_by_argument = is_any(args, kind::unbound);
  return fails_by_argument || is_sure(op, args, result) ? result : terms().arbitrary();
}

bool Calculator::is_sure(Op op, std::span<const Term> args, Term result) {
  switch (op) {
    case Op::str:
    case Op::lang:
    case Op::datatype: return true;
    case Op::equal:
    case Op::less:
    case Op::less_equal: return compare_alike(op, args);
    case Op::add:
    case Op::subtract:
    case Op::multiply:
      return !is_any(args, kind::moment | kind::other) && !are_all(args, kind::string);
    case Op::divide:
      // The precision of a quotient is the engine's choice.
      return !is_any(args, kind::other) &&
             (kind_of(result) != kind::decimal ||
              apply(Op::equal, {apply(Op::multiply, {result, args[1]}), args[0]}) ==
                  terms().boolean(true));
    case Op::iri:
      // A relative reference depends on the base, and engines differ on tidying an absolute one.
      return result ? result.text() == args[0].text() : !is_any(args, kind::other | kind::string);
    case Op::cast: return !is_any(args, kind::other | kind::date | kind::tagged);
    case Op::regex:
    case Op::replace:
      // Engines take more syntax in a pattern than the standard does.
      return !is_any(args, kind::other) && (result || !are_all(args, kind::text));
    default: return !is_any(args, kind::other) && (result || !is_any(args, kind::date));
  }
}

}  // namespace sparqlens::smt
