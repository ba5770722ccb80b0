// What an engine gives where the standard has an error.

#include "analyzer/algebra/departures.h"

#include <algorithm>

#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

Node Theory::on_engine(Op op, std::span<const Node> args, Node standard) {
  Node result = standard;
  const auto index = static_cast<std::uint32_t>(op) * 16 +
                     static_cast<std::uint32_t>(std::min<std::size_t>(args.size(), 15));
  std::uint32_t number = 0;
  for (const Departure& departure : departures(calculator_.dialect(), op)) {
    const std::uint32_t own = index * 16 + number++;
    std::vector<Node> cases;
    for (std::size_t at = 0; at < args.size(); ++at) {
      if (!departure.is_about(at)) continue;
      cases.push_back(has_kind(args[at], encoded(departure.kinds)) &
                      (args.size() == 2 ? has_kind(args[1 - at], encoded(departure.beside))
                                        : formulas_.truth(true)));
    }
    const Node applies = formulas_.any(cases);
    if (applies->is_false()) continue;
    Node key = formulas_.unbound();
    for (const Node argument : args)
      key = formulas_.call({.name = "on", .sort = Sort::term}, {key, argument});
    const Node departs = applies & ~formulas_.replayable() &
                         formulas_.call({.name = "departs", .index = own}, {key});
    result = choose(departs, departed_result(op, args, departure.gives, own, key), result);
  }
  return result;
}

Node Theory::departed_result(Op op, std::span<const Node> args, Kinds gives, std::uint32_t index,
                             Node key) {
  if (op == Op::lang) return string("");
  if (!must_be(gives, kind::boolean | kind::unbound))
    return formulas_.call(
        {.name = "departed", .index = index, .sort = Sort::term, .kinds = encoded(gives)}, {key});
  const auto outcome = [&](Kinds kinds, std::string_view name) {
    return may_be(gives, kinds) ? formulas_.call({.name = name, .index = index}, {key})
                                : formulas_.truth(false);
  };
  const Node yes =
      outcome(kind::true_value, "departed-true") &
      (about(op).is_comparison() ? could_compare(op, args[0], args[1]) : formulas_.truth(true));
  return term({yes, ~yes & outcome(kind::false_value, "departed-false")});
}

/// Whatever an engine converts, a term has one place among the numbers, one among the strings, one
/// among the dates, and one among the IRIs.
Node Theory::could_compare(Op op, Node left, Node right) {
  Node holds = formulas_.truth(true);
  const auto is_written_boolean = [](Node term) {
    return term->is_constant() && term->may_be(kind::boolean);
  };
  // To compare with one is to ask whether the other side counts as true.
  if (is_written_boolean(left) || is_written_boolean(right)) return holds;
  std::uint32_t family = 0;
  for (const Kinds kinds : {kind::number, kind::string, kind::moment, kind::iri}) {
    const Symbol among{.name = "place-among", .index = family++, .sort = Sort::real};
    const Node applies = has_kind(left, kinds) | has_kind(right, kinds);
    if (applies->is_false()) continue;
    if (op == Op::equal && must_be(kinds, kind::string | kind::iri)) {
      holds = holds & implies(applies, same(text(left), text(right)));
      continue;
    }
    if (kinds == kind::string) use(Attribute::order);
    const auto place = [&](Node term) {
      return choose(has_kind(term, kinds), value(term), formulas_.call(among, {term}));
    };
    const Node first = place(seen(left)), second = place(seen(right));
    holds = holds & implies(applies, op == Op::equal  ? same(first, second)
                                     : op == Op::less ? below(first, second)
                                                      : at_most(first, second));
  }
  return implies(is_bound(left) & is_bound(right), holds);
}

Truth Theory::on_engine(Op op, std::span<const Node> args, Truth standard) {
  if (departures(calculator_.dialect(), op).empty()) return standard;
  const Node result = on_engine(op, args, term(standard));
  return {is_true(result), is_false(result)};
}

}  // namespace sparqlens::smt
