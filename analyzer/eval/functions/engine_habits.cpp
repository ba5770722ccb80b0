#include "analyzer/eval/functions/engine_habits.h"

#include <algorithm>
#include <vector>

#include "analyzer/algebra/departures.h"
#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/functions/functions.h"
#include "analyzer/rdf/value.h"
#include "analyzer/text/characters.h"

namespace sparqlens::eval {

namespace {

/// Whether each collation orders the two as their bytes do.
bool are_plainly_ordered(std::string_view left, std::string_view right) {
  const auto [a, b] = std::ranges::mismatch(left, right);
  if (a == left.end() || b == right.end()) return true;
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  return (is_small(*a) && is_small(*b)) || (is_digit(*a) && is_digit(*b));
}

/// Calls it on the texts of the first `count` arguments, which must be IRIs.
std::optional<Term> on_texts(Context& context, Op op, std::span<const Term> given,
                             std::size_t count) {
  std::vector<Term> args(given.begin(), given.end());
  for (Term& iri : std::span(args).first(count)) {
    if (!iri.is_iri() || !agree_on_text(context, iri)) return std::nullopt;
    iri = context.terms.string(iri.text());
  }
  if (may_depart(context.query, op, args)) return std::nullopt;
  const Term result = apply({context, Expr{.op = op}, args});
  return count == 1 || are_plainly_ordered(args[0].text(), args[1].text()) ? result
                                                                           : context.open(result);
}

/// On Virtuoso, where an argument has no value.
std::optional<Term> on_unbound(TermPool& terms, Op op) {
  switch (op) {
    case Op::is_iri:
    case Op::is_blank: return terms.boolean(false);
    case Op::lang: return terms.string("");
    default: return std::nullopt;
  }
}

}  // namespace

bool may_depart(const Query& query, Op op, std::span<const Term> args) {
  if (departures(query.dialect, op).empty()) return false;
  if (op == Op::equal && must_be(kind_of(args[0]) | kind_of(args[1]), kind::iri | kind::text) &&
      args[0].text() != args[1].text())
    return false;
  std::vector<Kinds> kinds(args.size());
  std::ranges::transform(args, kinds.begin(), kind_of);
  return departed_kinds(query.dialect, op, kinds) != 0;
}

std::optional<Term> apply_by_habit(Context& context, Op op, std::span<const Term> args) {
  const bool is_virtuoso = runs_on_virtuoso(context.query.dialect);
  if (!context.options.engine || (!is_virtuoso && context.query.dialect != Dialect::qlever))
    return std::nullopt;
  if (std::ranges::count(args, Term()) > 0) return on_unbound(context.terms, op);
  if (about(op).is(Operator::ordering)) return on_texts(context, op, args, 2);
  if (op == Op::regex || op == Op::strlen) return on_texts(context, op, args, 1);
  if (op != Op::divide || !must_be(kind_of(args[0]) | kind_of(args[1]), kind::integer))
    return std::nullopt;
  const std::optional<std::int64_t> left = value_of(args[0]).exact.to_int64(),
                                    right = value_of(args[1]).exact.to_int64();
  return left >= 0 && right > 0
             ? std::optional(context.terms.integer(left.value_or(0) / right.value_or(1)))
             : std::nullopt;
}

}  // namespace sparqlens::eval
