#include "analyzer/analysis/web/tracer.h"

#include <algorithm>

#include "analyzer/algebra/departures.h"
#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/kinds.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/rdf/literal.h"

namespace sparqlens::analysis {

namespace {

/// For a value that may be either.
Marks merged(Marks first, Marks second) {
  const Marks both = first | second;
  const bool may_collide =
      (both & mark::computed) != 0 && (both & (mark::iri | mark::text | mark::string)) != 0;
  return may_collide ? both | mark::opaque : both;
}

bool is_among(Op op, std::initializer_list<Op> ops) {
  return std::ranges::find(ops, op) != ops.end();
}

/// Whether the call gives the same for every IRI as that argument, which is mostly an error.
bool ignores_iri(const Expr& call, std::size_t argument, Dialect dialect) {
  const auto takes_iri = [](const Departure& one) { return may_be(one.kinds, kind::iri); };
  if (std::ranges::any_of(departures(dialect, call.op), takes_iri)) return false;
  if (is_among(call.op, {Op::logical_or, Op::logical_and, Op::logical_not}) ||
      about(call.op).is(Operator::ordering) || about(call.op).is(Operator::arithmetic)) {
    return true;
  }
  if (call.op == Op::extension) return type_of_datatype(call.term.text()) == LiteralType::date;
  const std::optional<Signature> signature = signature_of(call);
  return signature && !may_be(signature->accepts(argument), kind::iri);
}

bool has_steady_truth(Marks marks) { return marks == mark::iri || !is_traced(marks); }

}  // namespace

bool Tracer::trace() {
  holds_ = true;
  trace(*prepared_.query.root);
  return holds_;
}

void Tracer::trace(const Pattern& pattern) {
  for_each_operand(pattern, [&](const Pattern& operand) { trace(operand); });
  if (holds_) pattern.visit([&](const auto& node) { trace(node, pattern); });
}

void Tracer::join_operands(const Pattern& pattern) {
  std::vector<VarId> seen;
  for_each_operand(pattern, [&](const Pattern& operand) {
    for (const auto& entry : prepared_.facts.of(operand).entries()) {
      if (is_comparable(marks_[entry.var])) continue;
      holds_ = holds_ && std::ranges::find(seen, entry.var) == seen.end();
      seen.push_back(entry.var);
    }
  });
}

void Tracer::test(const Expr& condition) {
  const Marks marks = of(condition);
  holds_ = holds_ && has_steady_truth(marks);
}

void Tracer::trace(const LeftJoin& node, const Pattern& pattern) {
  join_operands(pattern);
  for (const Expr& condition : node.conditions) test(condition);
}

void Tracer::trace(const Filter& node, const Pattern&) {
  for (const Expr& condition : node.conditions) test(condition);
}

void Tracer::trace(const Extend& node, const Pattern&) {
  const VarId target = node.target.var;
  const Marks value = of(node.expression);
  marks_[target] = merged(marks_[target], value);
  if (!prepared_.facts.of(*node.input).never_bound(target)) join_on(target);
}

void Tracer::trace(const Graph& node, const Pattern&) {
  if (node.name.is_variable()) join_on(node.name.var);
}

void Tracer::trace(const Labels& node, const Pattern&) {
  for (const LabelBinding& binding : node.bindings) {
    const Marks entity = marks_[binding.entity.var];
    const Marks label = entity == mark::iri ? of_label_of_iri()
                        : is_traced(entity) ? mark::opaque
                                            : entity;
    marks_[binding.label.var] = merged(marks_[binding.label.var], label);
  }
}

Marks Tracer::of_columns(const Pattern& pattern) const {
  const bool are_comparable =
      std::ranges::all_of(prepared_.facts.of(pattern).entries(),
                          [&](const auto& entry) { return is_comparable(marks_[entry.var]); });
  return are_comparable ? 0 : mark::opaque;
}

Marks Tracer::of_aggregate(const Group&, const Aggregate& aggregate, Marks argument) {
  if (aggregate.op == AggregateOp::count) return is_comparable(argument) ? 0 : mark::opaque;
  return is_traced(argument) ? mark::opaque : mark::computed;
}

void Tracer::trace(const Group& node, const Pattern&) {
  for (const Aggregate& aggregate : node.aggregates) {
    const Marks argument = aggregate.argument   ? of(*aggregate.argument)
                           : aggregate.distinct ? of_columns(*node.input)
                                                : 0;
    marks_[aggregate.result] = of_aggregate(node, aggregate, argument);
  }
  for (const GroupKey& key : node.keys) {
    const Marks value = of(key.expression);
    marks_[key.result] = merged(marks_[key.result], value);
    if (!is_label_of_key(key, node)) join_on(key.result);
  }
}

/// A label beside its entity tells no two rows apart.
bool Tracer::is_label_of_key(const GroupKey& key, const Group& group) const {
  const auto is_key = [&](VarId var, const GroupKey& one) {
    return one.expression.op == Op::variable && one.expression.var == var;
  };
  const auto* labels = group.input->as<Labels>();
  return labels != nullptr && std::ranges::any_of(labels->bindings, [&](const LabelBinding& one) {
           const auto is_entity = [&](const GroupKey& other) {
             return is_key(one.entity.var, other);
           };
           return is_key(one.label.var, key) && !prepared_.contested_labels[one.label.var] &&
                  prepared_.contested_labels[one.entity.var] &&
                  std::ranges::any_of(group.keys, is_entity);
         });
}

void Tracer::trace(const Distinct&, const Pattern& pattern) {
  const bool is_counted = &pattern != prepared_.top.distinct || prepared_.top.limit();
  if (is_counted && of_columns(pattern) != 0 && most_rows(pattern, prepared_.facts) > 1) {
    holds_ = false;
  }
}

void Tracer::trace(const Slice& node, const Pattern& pattern) {
  const Pattern* order = modifiers_of(pattern).order;
  const bool is_outermost = &pattern == prepared_.top.slice;
  if (is_outermost && (order == nullptr || !node.limit)) return;
  if ((is_outermost || node.offset == 0) && never_cuts(pattern, prepared_.facts)) return;
  Marks keys = 0;
  if (order != nullptr) {
    for (const OrderKey& key : order->as<OrderBy>()->keys) keys |= of(key.expression);
  }
  holds_ = holds_ && allows_slice(pattern, keys);
}

Marks Tracer::of(const Expr& expression) {
  if (expression.op == Op::constant) return 0;
  if (expression.op == Op::variable) {
    return prepared_.facts.of(expression) == kind::unbound ? 0 : marks_[expression.var];
  }
  if (expression.pattern) {
    trace(*expression.pattern);
    for_each_mention(*expression.pattern, [&](VarId var) { join_on(var); });
    return 0;
  }
  std::vector<Marks> arguments;
  arguments.reserve(expression.args.size());
  for (const Expr& argument : expression.args) arguments.push_back(of(argument));
  return of_call(expression, arguments);
}

Marks Tracer::of_call(const Expr& call, const std::vector<Marks>& arguments) {
  Marks all = 0;
  bool ignores_all = true;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    all = merged(all, arguments[at]);
    ignores_all = ignores_all &&
                  (!is_traced(arguments[at]) ||
                   (arguments[at] == mark::iri && ignores_iri(call, at, prepared_.query.dialect)));
  }
  if (call.op == Op::coalesce) return (all & mark::pooled) != 0 ? mark::opaque : all;
  if (call.op == Op::if_then_else) {
    return has_steady_truth(arguments[0]) ? merged(arguments[1], arguments[2]) : mark::opaque;
  }
  const Marks unrelated =
      may_be(prepared_.facts.of(call), kind::iri | kind::text) ? mark::computed : 0;
  if (ignores_all) return unrelated;
  if (is_comparable(all)) {
    if (is_among(call.op, {Op::bound, Op::is_iri, Op::is_blank, Op::is_literal, Op::is_numeric,
                           Op::lang, Op::datatype})) {
      return unrelated;
    }
    if (all == mark::string) return mark::opaque;
    if (is_among(call.op, {Op::equal, Op::not_equal, Op::same_term, Op::in, Op::not_in})) return 0;
    if (is_among(call.op, {Op::str, Op::lcase, Op::ucase})) return mark::text;
  }
  if (all != mark::count && !is_comparable(all)) return mark::opaque;
  const auto tested = std::ranges::find_if(arguments, is_traced);
  const bool is_alone = std::ranges::count(call.args, Op::constant, &Expr::op) + 1 ==
                        static_cast<std::ptrdiff_t>(arguments.size());
  return is_alone && is_blind(call, call.args[tested - arguments.begin()]) ? unrelated
                                                                           : mark::opaque;
}

}  // namespace sparqlens::analysis
