#include "analyzer/analysis/facts/facts.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/facts/language_tests.h"
#include "analyzer/eval/certainty/certainty.h"

namespace sparqlens::analysis {

namespace {

constexpr std::uint64_t folding_steps = 1000;

/// The kinds of node at which a path of at least one step can start, or else end.
Kinds end_kinds(const PathExpr& path, bool start, Version version) {
  switch (path.op) {
    case PathOp::link:
    case PathOp::negated: return start ? subjects_in(version) : terms_in(version);
    case PathOp::inverse: return end_kinds(path.parts.front(), !start, version);
    default: break;
  }
  Kinds kinds = 0;
  for (std::size_t i = 0; i < path.parts.size(); ++i) {
    const PathExpr& part = path.parts[start ? i : path.parts.size() - 1 - i];
    kinds |= end_kinds(part, start, version);
    if (path.op == PathOp::sequence && !may_be_empty(part)) break;
  }
  return kinds;
}

void bind(RowFacts& row, const Slot& slot, Kinds kinds) {
  if (!slot.is_variable()) {
    if (!slot.term.is_iri() && !may_be(family_of(slot.term), kinds)) row.make_empty();
    return;
  }
  const Kinds known = row.kinds(slot.var);
  if (may_be(known, kind::unbound)) {
    row.set(slot.var, kinds);
  } else {
    row.narrow(slot.var, kinds);
  }
}

/// A variable that gets a value unless it has one already.
void bind_if_free(RowFacts& row, VarId var, Kinds kinds) {
  const Kinds known = row.kinds(var);
  if (may_be(known, kind::unbound)) row.set(var, without(known, kind::unbound) | kinds);
}

Kinds aggregate_kinds(const Aggregate& aggregate, Kinds argument, bool may_have_no_rows) {
  switch (aggregate.op) {
    case AggregateOp::count: return kind::number;
    case AggregateOp::sum:
    case AggregateOp::avg: return kind::number | kind::other | kind::unbound;
    case AggregateOp::group_concat: return kind::text | kind::unbound;
    case AggregateOp::extension: return kind::any;
    default: return argument | (may_have_no_rows || argument == 0 ? kind::unbound : 0);
  }
}

}  // namespace

/// Works the facts out from the leaves up. `outer` is what an enclosing EXISTS has substituted.
class FactFinder {
 public:
  FactFinder(const Query& query, Logic logic, std::span<const Span> left_out, Facts& facts)
      : query_(query),
        logic_(logic),
        left_out_(left_out),
        facts_(facts),
        settled_(query.expression_count),
        kinds_(logic, query.dialect, &settled_, query.version),
        terms_(terms_in(query.version)),
        anything_(terms_ | kind::unbound) {}

  const RowFacts& find(const Pattern& pattern, const RowFacts& outer) {
    const bool read_before = std::exchange(reads_data_, false);
    RowFacts row = pattern.visit([&](const auto& node) { return of(node, outer); });
    if (is_left_out(pattern.span)) loosen(pattern, outer, row);
    facts_.reads_data_[pattern.id] = reads_data_ && !row.is_empty();
    reads_data_ = read_before || facts_.reads_data_[pattern.id];
    return facts_.patterns_[pattern.id] = std::move(row);
  }

 private:
  bool is_left_out(Span part) const { return std::ranges::binary_search(left_out_, part); }

  /// Replaces the facts of a Path, Values, Extend or Slice by some that say nothing of it.
  void loosen(const Pattern& pattern, const RowFacts& outer, RowFacts& row) const {
    if (const auto* slice = pattern.as<Slice>()) {
      row = facts_.of(*slice->input);
    } else if (const auto* extend = pattern.as<Extend>()) {
      row = facts_.of(*extend->input);
      bind_if_free(row, extend->target.var, anything_);
    } else if (pattern.as<Path>() != nullptr || pattern.as<Values>() != nullptr) {
      row = anything_in(pattern, outer);
    }
  }

  RowFacts of(const Bgp& bgp, RowFacts row) {
    for (const TriplePattern& triple : bgp.triples) {
      reads_data_ = true;
      if (triple.magic || is_left_out(triple.span)) {
        for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
          if (slot->is_variable())
            bind_if_free(row, slot->var,
                         query_.variables[slot->var].is_prebound ? terms_ : anything_);
        }
        continue;
      }
      bind(row, triple.subject, subjects_in(query_.version));
      bind(row, triple.predicate, kind::iri);
      bind(row, triple.object, terms_);
    }
    return row;
  }

  RowFacts of(const Path& path, RowFacts row) {
    const Kinds starts = end_kinds(path.path, true, query_.version);
    const Kinds ends = end_kinds(path.path, false, query_.version);
    const bool may_stay = may_be_empty(path.path);
    const auto is_stuck = [](const Slot& end, Kinds kinds) {
      return end.term.is_literal() && !may_be(kinds, kind::literal);
    };
    reads_data_ = !is_stuck(path.subject, starts) && !is_stuck(path.object, ends);
    bind(row, path.subject, may_stay ? terms_ : starts);
    bind(row, path.object, may_stay ? terms_ : ends);
    return row;
  }

  RowFacts of(const Join& join, const RowFacts& outer) {
    if (join.lateral) return find(*join.operands[1], find(*join.operands[0], outer));
    return join.operands.empty() ? outer : fold(join.operands, outer, RowFacts::joined);
  }

  RowFacts of(const Union& node, const RowFacts& outer) {
    return fold(node.branches, outer, RowFacts::united);
  }

  /// By halves, so that thousands of operands with variables of their own stay cheap.
  RowFacts fold(std::span<const PatternPtr> parts, const RowFacts& outer,
                RowFacts (*combine)(const RowFacts&, const RowFacts&)) {
    if (parts.size() == 1) return find(*parts.front(), outer);
    const RowFacts first = fold(parts.first(parts.size() / 2), outer, combine);
    return combine(first, fold(parts.subspan(parts.size() / 2), outer, combine));
  }

  RowFacts of(const LeftJoin& node, const RowFacts& outer) {
    const RowFacts& left = find(*node.left, outer);
    const bool left_reads = reads_data_;
    RowFacts matched = RowFacts::joined(left, find(*node.right, outer));
    filter(node.conditions, matched);
    if (!matched.is_empty()) return RowFacts::united(left, matched);
    facts_.never_matches_[node.right->id] = true;
    reads_data_ = left_reads;
    return left;
  }

  RowFacts of(const Minus& node, const RowFacts& outer) {
    const RowFacts& left = find(*node.left, outer);
    const bool left_reads = reads_data_;
    // Engines differ on whether EXISTS substitutes into the right side.
    const RowFacts unsure = RowFacts::united(outer, {});
    if (RowFacts::joined(left, find(*node.right, unsure)).is_empty()) {
      facts_.never_matches_[node.right->id] = true;
      reads_data_ = left_reads;
    }
    return left;
  }

  RowFacts of(const Filter& node, const RowFacts& outer) {
    RowFacts row = find(*node.input, outer);
    filter(node.conditions, row);
    return row;
  }

  RowFacts of(const Extend& node, const RowFacts& outer) {
    RowFacts row = find(*node.input, outer);
    const Kinds value = record(node.expression, row);
    bind_if_free(row, node.target.var, value == 0 ? anything_ : value);
    return row;
  }

  RowFacts of(const Values& values, const RowFacts& outer) const {
    RowFacts row;
    const std::size_t width = values.variables.size();
    for (std::size_t column = 0; column < width; ++column) {
      Kinds kinds = values.row_count == 0 ? terms_ : 0;
      for (std::size_t i = column; i < values.cells.size(); i += width) {
        kinds |= kinds_of_constant(query_, values.cells[i]);
      }
      bind_if_free(row, values.variables[column].var, kinds);
    }
    if (values.row_count == 0) row.make_empty();
    return RowFacts::joined(row, outer);
  }

  RowFacts of(const Graph& graph, const RowFacts& outer) {
    RowFacts row = find(*graph.input, outer);
    reads_data_ = true;
    if (graph.vendor) return anything_in(*graph.input, outer);
    bind(row, graph.name, names_of(graph, query_.version));
    return graph.silent ? RowFacts::united(row, outer) : row;
  }

  RowFacts anything_in(const Pattern& body, RowFacts row) const {
    walk(body, [&](const Pattern& part) {
      for_each_binder(part, [&](VarUse use) { bind_if_free(row, use.var, anything_); });
    });
    return row;
  }

  RowFacts of(const Labels& node, const RowFacts& outer) {
    RowFacts row = find(*node.input, outer);
    for (const LabelBinding& binding : node.bindings) {
      // It may stay unbound: the service lacks many descriptions, and other engines bind nothing.
      if (!row.never_bound(binding.entity.var)) {
        bind_if_free(row, binding.label.var, kind::text | kind::unbound);
      }
    }
    return row;
  }

  RowFacts of(const Group& group, const RowFacts& outer) {
    const RowFacts& input = find(*group.input, outer);
    RowFacts row = outer;
    for (const GroupKey& key : group.keys) {
      const Kinds value = record(key.expression, input);
      row.set(key.result, value == 0 ? anything_ : value);
    }
    for (const Aggregate& aggregate : group.aggregates) {
      const Kinds argument = aggregate.argument ? record(*aggregate.argument, input) : 0;
      row.set(aggregate.result,
              aggregate_kinds(aggregate, argument, group.keys.empty()) & anything_);
    }
    if (input.is_empty() && !group.keys.empty()) row.make_empty();
    return row;
  }

  RowFacts of(const OrderBy& order, const RowFacts& outer) {
    const RowFacts& row = find(*order.input, outer);
    for (const OrderKey& key : order.keys) record(key.expression, row);
    return row;
  }

  RowFacts of(const Project& project, const RowFacts& outer) {
    const RowFacts& input = find(*project.input, outer);
    RowFacts row = outer;
    for (const VarUse& use : project.variables) row.set(use.var, input.kinds(use.var));
    if (input.is_empty()) row.make_empty();
    return row;
  }

  RowFacts of(const Distinct& node, const RowFacts& outer) { return find(*node.input, outer); }

  RowFacts of(const Slice& slice, const RowFacts& outer) {
    RowFacts row = find(*slice.input, outer);
    if (slice.limit == 0U) row.make_empty();
    return row;
  }

  void filter(const std::vector<Expr>& conditions, RowFacts& row) {
    for (const Expr& condition : conditions) {
      record(condition, row);
      facts_.always_holds_[condition.id] = !row.is_empty() && cannot_fail(condition, row);
    }
    for (const Expr& condition : conditions) apply(condition, row);
  }

  void apply(const Expr& condition, RowFacts& row) const {
    if (condition.op == Op::logical_and) {
      for (const Expr& part : condition.args) apply(part, row);
    } else if (!is_left_out(condition.span)) {
      kinds_.restrict(condition, kind::true_value, row);
    }
  }

  bool cannot_fail(const Expr& condition, const RowFacts& row) const {
    if (kinds_.truth(condition, row) == kind::true_value) return true;
    const bool is_compound = condition.op == Op::logical_or || condition.op == Op::logical_and ||
                             condition.op == Op::logical_not;
    if (!is_compound) return false;
    RowFacts failing = row;
    kinds_.restrict(condition, kind::false_value | kind::unbound, failing);
    return failing.is_empty();
  }

  /// Notes the kinds of an expression and of its parts.
  Kinds record(const Expr& expression, const RowFacts& row) {
    for (const Expr& argument : expression.args) record(argument, row);
    if (expression.pattern) {
      settle_exists(expression, row);
    } else if (expression.op == Op::constant) {
      settled_[expression.id] = kinds_of_constant(query_, expression.term);
    } else if (asks_for_malformed_language(expression) && !makes_tags()) {
      settled_[expression.id] = kind::false_value | kind::unbound;
    } else {
      fold_constants(expression);
    }
    return facts_.expressions_[expression.id] = row.is_empty() ? 0 : kinds_.value(expression, row);
  }

  bool makes_tags() {
    if (!makes_tags_) makes_tags_ = may_make_tags(query_);
    return *makes_tags_;
  }

  void settle_exists(const Expr& test, const RowFacts& row) {
    if (!find(*test.pattern, row).is_empty()) return;
    facts_.never_matches_[test.pattern->id] = true;
    settled_[test.id] = test.op == Op::exists ? kind::false_value : kind::true_value;
  }

  /// Only a truth value is kept.
  void fold_constants(const Expr& call) {
    const auto is_constant = [](const Expr& argument) { return argument.op == Op::constant; };
    if (call.args.empty() || !std::ranges::all_of(call.args, is_constant)) return;
    if (kinds_.value(call, {}) != kind::boolean) return;
    std::vector<Term> args(call.args.size());
    std::ranges::transform(call.args, args.begin(), &Expr::term);
    try {
      eval::Budget budget(folding_steps);
      const auto [term, certainty] =
          eval::compute(query_, logic_, call.op, args, call.term, budget);
      if (certainty.of_value && must_be(family_of(term), kind::boolean))
        settled_[call.id] = family_of(term);
    } catch (const eval::OutOfSteps&) {
      return;
    }
  }

  const Query& query_;
  Logic logic_;
  std::span<const Span> left_out_;
  Facts& facts_;
  std::vector<Kinds> settled_;
  KindEvaluator kinds_;
  Kinds terms_, anything_;
  std::optional<bool> makes_tags_;
  /// Whether the pattern being worked on has read data so far.
  bool reads_data_ = false;
};

Facts::Facts(const Query& query, Logic logic, std::span<const Span> left_out)
    : logic_(logic),
      patterns_(query.pattern_count),
      expressions_(query.expression_count),
      always_holds_(query.expression_count),
      never_matches_(query.pattern_count),
      reads_data_(query.pattern_count) {
  FactFinder(query, logic, left_out, *this).find(*query.root, {});
}

}  // namespace sparqlens::analysis
