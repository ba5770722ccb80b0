#include "analyzer/algebra/departures.h"

#include <algorithm>
#include <array>
#include <vector>

namespace sparqlens {

namespace departing {

using namespace kind;
using Table = std::array<std::vector<Departure>, operator_count>;

constexpr Op orderings[] = {Op::less, Op::less_equal, Op::greater, Op::greater_equal};

void add(Table& table, Op op, Departure departure) {
  table[static_cast<std::size_t>(op)].push_back(departure);
}

void add_for_pair(Table& table, Op op, Kinds one, Kinds other, Kinds gives) {
  add(table, op, {0, one, gives, other});
  if (one != other) add(table, op, {1, one, gives, other});
}

/// It raises hardly any type error: it converts, or else refuses the whole query. So a function is
/// trusted only on what the standard lets it take. A boolean is a number to it.
void add_virtuoso_functions(Table& table) {
  constexpr Kinds plain = resource | text | number | moment;
  for (const Operator& function : operators) {
    const bool calculates = function.is(Operator::arithmetic);
    const bool is_test_of_kind = function.gives == boolean && function.argument(0) == term;
    if (function.op == Op::lang ||
        (!calculates &&
         (!function.is(Operator::keyword) || !function.is(Operator::strict) || is_test_of_kind)))
      continue;
    const Kinds gives = function.gives | (calculates ? moment : 0) | unbound;
    for (std::size_t at = 0; at < std::min<std::size_t>(function.most_arguments, 3); ++at) {
      // Most have no value where their first argument has none.
      const Kinds tried = at == 0 && function.op != Op::concat ? term : any;
      add(table, function.op, {at, without(tried, function.argument(at) & plain), gives});
    }
  }
}

Table virtuoso() {
  Table table;
  add_virtuoso_functions(table);
  for (const Op op : orderings) {
    for (const Kinds family : {number, string, moment, boolean})
      add(table, op, {0, family, boolean, without(term, family)});
    add(table, op, {0, without(term, number | string | moment | boolean), boolean, term});
    add_for_pair(table, op, unbound, any, boolean);
  }
  for (const Op op : {Op::equal, Op::same_term}) add_for_pair(table, op, unbound, any, false_value);
  add_for_pair(table, Op::equal, boolean, without(term, boolean), true_value);
  // It reads `STR(?s) = <iri>` as `?s = <iri>`, and may overlook the tag of a constant.
  add_for_pair(table, Op::equal, string, iri | tagged, true_value);
  add_for_pair(table, Op::same_term, literal, literal, boolean);
  add(table, Op::logical_not, {0, without(term, string | number | boolean), boolean});
  add(table, Op::logical_not, {0, unbound, false_value});
  add(table, Op::cast, {0, without(term, resource | text | number), literal | unbound});
  add(table, Op::lang, {0, unbound, string});
  add(table, Op::regex, {0, unbound, false_value});
  add(table, Op::is_iri, {0, unbound, false_value});
  add(table, Op::is_blank, {0, unbound, false_value});
  add(table, Op::is_literal, {0, unbound, true_value});
  add(table, Op::is_numeric, {0, unbound, false_value});
  add(table, Op::is_numeric, {0, boolean | other, true_value});
  add(table, Op::datatype, {0, tagged, unbound});
  add_for_pair(table, Op::divide, integer, integer, integer);
  return table;
}

Table qlever() {
  Table table;
  for (const Op op : orderings) add_for_pair(table, op, iri, iri, boolean);
  return table;
}

/// It holds any term to be at most itself.
Table ordering_itself() {
  Table table;
  for (const Op op : orderings) {
    const bool is_strict = op == Op::less || op == Op::greater;
    for (const Kinds family : {iri, blank})
      add_for_pair(table, op, family, family, is_strict ? false_value : true_value);
  }
  return table;
}

}  // namespace departing

std::span<const Departure> departures(Dialect dialect, Op op) {
  using namespace departing;
  if (!has_departures(dialect)) return {};
  static const Table of_virtuoso = virtuoso(), of_qlever = qlever(), of_others = ordering_itself();
  const Table& table = runs_on_virtuoso(dialect)    ? of_virtuoso
                       : dialect == Dialect::qlever ? of_qlever
                                                    : of_others;
  return table[static_cast<std::size_t>(op)];
}

Kinds departed_kinds(Dialect dialect, Op op, std::span<const Kinds> arguments) {
  Kinds found = 0;
  for (const Departure& departure : departures(dialect, op)) {
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      const bool fits = departure.is_about(at) && may_be(arguments[at], departure.kinds) &&
                        (arguments.size() != 2 || may_be(arguments[1 - at], departure.beside));
      if (fits) found |= departure.gives;
    }
  }
  return found;
}

}  // namespace sparqlens
