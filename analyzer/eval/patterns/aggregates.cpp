#include "analyzer/eval/patterns/aggregates.h"

#include <algorithm>

#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/certainty/precision.h"
#include "analyzer/eval/functions/arithmetic.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/eval/patterns/row_set.h"

namespace sparqlens::eval {

namespace {

bool all_same(Row values) {
  return std::ranges::all_of(values, [&](Term value) { return value == values.front(); });
}

void remove_duplicates(std::vector<Term>& values) {
  RowSet seen(1);
  std::erase_if(values, [&](Term value) { return !seen.insert({&value, 1}).is_new; });
}

bool all_are(const Context& context, Row values, Kinds kinds) {
  return std::ranges::all_of(values, [&](Term value) { return is_of(context, value, kinds); });
}

/// Whether the exact numbers add up within 64 bits, in whatever order an engine takes them.
bool has_small_partial_sums(Row numbers) {
  Decimal gains, losses;
  for (const Term number : numbers) {
    const Value& value = value_of(number);
    if (!value.is_exact_number()) continue;
    Decimal& total = value.exact.sign() < 0 ? losses : gains;
    total = total + value.exact;
  }
  return gains.ceil().to_int64() && losses.floor().to_int64();
}

Certainty certainty_of_sum(const Context& context, Row values, bool average, Term total) {
  if (!context.options.replay) return {};
  if (!total) return certain_if(all_are(context, values, known_kinds & ~kind::duration));
  const double slack = slack_of_total(context, values, average, total);
  if (!all_are(context, values, kind::number) || !has_small_partial_sums(values) ||
      (slack == 0 && !is_of(context, total, kind::number))) {
    return {};
  }
  // A sum of one number may be that number as it was written.
  const bool is_spelt_anew =
      values.size() != 1 || (values.front() == total && agree_on_text(context, total));
  return {true, is_spelt_anew && type_of(total) == LiteralType::integer, slack};
}

Term sum(Context& context, Row values, bool average) {
  std::optional<Value> total = exact_value(LiteralType::integer, Decimal());
  for (const Term value : values) {
    total = calculate(context, Op::add, *total, value_of(value));
    if (!total) return {};
  }
  if (average && !values.empty()) {
    const Decimal count(static_cast<std::int64_t>(values.size()));
    total = calculate(context, Op::divide, *total, exact_value(LiteralType::integer, count));
  }
  return number_literal(context, *total);
}

Term extreme(Context& context, Row values, Order wanted) {
  if (values.empty()) return {};
  const auto before = [](Term left, Term right) { return compare_for_order(left, right) < 0; };
  const Term best =
      wanted == Order::less ? std::ranges::min(values, before) : std::ranges::max(values, before);
  const bool agreed = std::ranges::all_of(values, [&](Term other) {
    return other == best || agreed_order(context, best, other) == wanted;
  });
  return agreed ? best : context.open(best);
}

Term concatenate(Context& context, std::vector<Term>& values, std::string_view separator) {
  if (!std::ranges::all_of(values,
                           [](Term value) { return value.is_iri() || value.is_literal(); })) {
    return context.open({});
  }
  const bool unordered = context.options.replay && !all_same(values);
  if (unordered) std::ranges::sort(values, {}, &Term::text);
  std::string text;
  for (std::size_t at = 0; at < values.size(); ++at) {
    context.spend_on_text(separator.size() + values[at].text().size());
    text.append(at > 0 ? separator : "").append(values[at].text());
  }
  const Term joined = context.terms.string(text);
  if (unordered) context.mark_unordered(joined);
  // Oxigraph takes only strings, and keeps a tag that they share.
  if (!context.options.replay) return joined;
  if (!values.empty() && all_are(context, values, kind::tagged)) context.mark_unordered(joined);
  const auto has_text = [&](Term value) { return agree_on_text(context, value); };
  const bool takes_any = context.options.engine && runs_on_java(context.query) &&
                         std::ranges::all_of(values, has_text);
  return takes_any || all_are(context, values, kind::text) ? joined : context.open(joined);
}

/// Whether the outcome hangs on a value that another engine may give otherwise.
bool is_open(const Context& context, const Aggregate& function, Row values) {
  if (function.op == AggregateOp::extension) return true;
  if (std::ranges::any_of(values, &Term::is_arbitrary)) return true;
  const bool only_counts = function.op == AggregateOp::count && !function.distinct;
  return !only_counts &&
         std::ranges::any_of(values, [&](Term value) { return context.is_open(value); });
}

}  // namespace

Term aggregate(Context& context, const Aggregate& function, std::vector<Term>& values) {
  context.budget.spend(values.size());
  if (is_open(context, function, values)) return context.open({});
  const bool had_error = std::erase(values, Term()) > 0;
  if (function.distinct) remove_duplicates(values);
  if (function.op == AggregateOp::count) {
    return context.terms.integer(static_cast<std::int64_t>(values.size()));
  }
  if (function.op == AggregateOp::sample) {
    if (values.empty()) return {};
    return all_same(values) && !had_error ? values.front() : context.open(values.front());
  }
  // Some engines skip an error, as COUNT does.
  if (had_error) return values.empty() ? Term() : context.open({});
  // Jena leaves this one unbound.
  if (function.op == AggregateOp::group_concat && function.distinct && values.empty()) {
    return context.open(context.terms.string(""));
  }
  switch (function.op) {
    case AggregateOp::sum:
    case AggregateOp::avg: {
      const bool average = function.op == AggregateOp::avg;
      const Term total = sum(context, values, average);
      return context.judged(total, certainty_of_sum(context, values, average, total));
    }
    case AggregateOp::min: return extreme(context, values, Order::less);
    case AggregateOp::max: return extreme(context, values, Order::greater);
    default: return concatenate(context, values, function.separator);
  }
}

}  // namespace sparqlens::eval
