#include "analyzer/analysis/web/flood.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/eval/certainty/certainty.h"
#include "analyzer/eval/evaluator.h"
#include "analyzer/rdf/literal.h"

namespace sparqlens::analysis {

namespace {

/// What a variable is bound to.
struct Held {
  enum class Kind : std::uint8_t { constant, from_triple, large_count };

  Kind kind = Kind::constant;
  Term term;
  /// Which of the triples that a solution takes, and which place of it.
  unsigned triple = 0, place = 0;

  bool operator==(const Held&) const = default;
};

using Row = std::map<VarId, Held>;

/// Builds a solution from all but finitely many triples of a flood. An operator that it does not
/// list gives none.
class Builder {
 public:
  /// If it `spreads`, patterns that share no variable take different triples.
  Builder(const PreparedQuery& prepared, const Flood& flood, bool one_is_enough, bool spreads)
      : prepared_(prepared),
        source_(flood.source),
        constants_{source_.subject, source_.predicate, source_.object},
        varying_(flood.varying),
        one_is_enough_(one_is_enough),
        spreads_(spreads && is_in_one_graph()) {}

  bool reaches(const Pattern& pattern, const Graph* graph, Row& row) {
    return pattern.visit([&](const auto& node) { return reaches(node, pattern, graph, row); });
  }

  bool is_in(const Graph* graph) const {
    if (graph == nullptr) return !source_.named;
    return source_.named && (graph->name.is_variable() || graph->name.term == source_.graph);
  }

 private:
  template <class Node>
  static bool reaches(const Node&, const Pattern&, const Graph*, Row&) {
    return false;
  }

  bool reaches(const Bgp& bgp, const Pattern&, const Graph* graph, Row& row) {
    return !bgp.triples.empty() && is_in(graph) && std::ranges::all_of(bgp.triples, [&](auto& one) {
      choose_triple({&one.subject, &one.predicate, &one.object}, row);
      return !one.magic && takes(one.subject, 0, row) && takes(one.predicate, 1, row) &&
             takes(one.object, 2, row);
    });
  }

  bool reaches(const Path& path, const Pattern&, const Graph* graph, Row& row) {
    // Two triples may differ in their predicate alone, and a path does not show it.
    if (!is_in(graph) || (varying_ == 1 && !one_is_enough_)) return false;
    choose_triple({}, row);
    if (may_be_empty(path.path) && path.subject.is_variable() && path.object.is_variable()) {
      const unsigned node = varying_ == 1 ? 0 : varying_;
      return takes(path.subject, node, row) && takes(path.object, node, row);
    }
    return is_step(path.path, path.subject, path.object, row);
  }

  bool is_step(const PathExpr& path, const Slot& from, const Slot& to, Row& row) {
    switch (path.op) {
      case PathOp::link:
        return path.iri == source_.predicate && takes(from, 0, row) && takes(to, 2, row);
      case PathOp::negated:
        return escapes(path.excluded) && takes(from, 0, row) && takes(to, 2, row);
      case PathOp::inverse: return is_step(path.parts.front(), to, from, row);
      case PathOp::alternative:
      case PathOp::zero_or_more:
      case PathOp::one_or_more:
      case PathOp::zero_or_one:
        return any_way(path.parts, row, [&](auto& part) { return is_step(part, from, to, row); });
      default: return false;
    }
  }

  /// Of infinitely many predicates, almost all are not excluded.
  bool escapes(const std::vector<Term>& excluded) const {
    if (excluded.empty() || varying_ == 1) return true;
    return source_.predicate && std::ranges::none_of(excluded, [&](Term one) {
             return eval::may_be_same(prepared_.query, one, source_.predicate);
           });
  }

  bool reaches(const Join& join, const Pattern&, const Graph* graph, Row& row) {
    bool has_many = false;
    for (const PatternPtr& operand : join.operands) {
      Row own;
      const auto* values = operand->as<Values>();
      if (values != nullptr ? !takes_first(*values, own) : !reaches(*operand, graph, own)) {
        return false;
      }
      has_many |= values == nullptr;
      for (const auto& entry : prepared_.facts.of(*operand).entries()) {
        const auto held = own.find(entry.var);
        const bool is_known = held != own.end() && held->second.kind != Held::Kind::large_count;
        if (!is_known && is_shared(entry.var, join)) return false;
      }
      for (const auto& bound : own) {
        if (row.insert(bound).first->second != bound.second) return false;
      }
    }
    return has_many;
  }

  bool is_shared(VarId var, const Join& join) const {
    return std::ranges::count_if(join.operands, [&](const PatternPtr& operand) {
             return !prepared_.facts.of(*operand).never_bound(var);
           }) > 1;
  }

  static bool takes_first(const Values& values, Row& row) {
    if (values.row_count == 0) return false;
    for (std::size_t at = 0; at < values.variables.size(); ++at) {
      if (!values.cells[at] ||
          !row.emplace(values.variables[at].var, Held{.term = values.cells[at]}).second) {
        return false;
      }
    }
    return true;
  }

  bool reaches(const Union& node, const Pattern&, const Graph* graph, Row& row) {
    return any_way(node.branches, row,
                   [&](const PatternPtr& branch) { return reaches(*branch, graph, row); });
  }

  bool reaches(const Filter& filter, const Pattern&, const Graph* graph, Row& row) {
    if (!reaches(*filter.input, graph, row)) return false;
    RowFacts facts = prepared_.facts.of(*filter.input);
    for (const auto& [var, held] : row) {
      facts.narrow(var, held.term              ? kinds_of_constant(prepared_.query, held.term)
                        : is_varying_iri(held) ? kind::iri
                                               : kind::term);
    }
    return !facts.is_empty() && std::ranges::all_of(filter.conditions, [&](const Expr& one) {
      return passes(one, true, facts, row);
    });
  }

  bool passes(const Expr& condition, bool truth, const RowFacts& facts, const Row& row) const {
    const auto part_passes = [&](const Expr& part) { return passes(part, truth, facts, row); };
    switch (condition.op) {
      case Op::logical_not: return passes(condition.args[0], !truth, facts, row);
      case Op::logical_and:
      case Op::logical_or:
        return truth == (condition.op == Op::logical_and)
                   ? std::ranges::all_of(condition.args, part_passes)
                   : std::ranges::any_of(condition.args, part_passes);
      case Op::equal:
      case Op::same_term:
      case Op::in:
        if (!truth && sides_differ(condition, row)) return true;
        break;
      case Op::not_equal:
      case Op::not_in:
        if (truth && sides_differ(condition, row)) return true;
        break;
      case Op::greater:
      case Op::greater_equal:
      case Op::less:
      case Op::less_equal: {
        const double gap = limit_of(condition.args[0], row) - limit_of(condition.args[1], row);
        const bool asks_greater = condition.op == Op::greater || condition.op == Op::greater_equal;
        if (std::isinf(gap) && reads_count(condition, row))
          return truth == (asks_greater == (gap > 0));
        break;
      }
      default: break;
    }
    return KindEvaluator(prepared_.logic, prepared_.query.dialect).truth(condition, facts) ==
           (truth ? kind::true_value : kind::false_value);
  }

  /// Whether it compares the varying IRI with constants, which only finitely many can equal, or
  /// with that of another triple.
  bool sides_differ(const Expr& comparison, const Row& row) const {
    const auto varying = [&](const Expr& side) -> const Held* {
      const auto held = side.op == Op::variable ? row.find(side.var) : row.end();
      return held != row.end() && is_varying_iri(held->second) ? &held->second : nullptr;
    };
    const auto& sides = comparison.args;
    const Expr& tested = sides.size() == 2 && sides[0].op == Op::constant ? sides[1] : sides[0];
    const Held* own = varying(tested);
    return own != nullptr && std::ranges::all_of(sides, [&](const Expr& side) {
             const Held* other = varying(side);
             return &side == &tested || side.op == Op::constant ||
                    (other != nullptr && other->triple != own->triple);
           });
  }

  static bool reads_count(const Expr& expression, const Row& row) {
    const auto held = expression.op == Op::variable ? row.find(expression.var) : row.end();
    return (held != row.end() && held->second.kind == Held::Kind::large_count) ||
           std::ranges::any_of(expression.args, [&](auto& part) { return reads_count(part, row); });
  }

  /// What a number tends to as the counts grow: an infinity, its fixed value, or else NaN.
  double limit_of(const Expr& number, const Row& row) const {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    if (!reads_count(number, row)) {
      const double value = fixed_value(number, row).value_or(none);
      return std::isfinite(value) ? value : none;
    }
    if (number.op == Op::variable) return std::numeric_limits<double>::infinity();
    if (number.args.size() != 2) return none;
    const double left = limit_of(number.args[0], row);
    const double right = limit_of(number.args[1], row);
    switch (number.op) {
      case Op::add: return left + right;
      case Op::subtract: return left - right;
      case Op::multiply: return left * right;
      case Op::divide: return std::isfinite(right) && right != 0 ? left / right : none;
      default: return none;
    }
  }

  std::optional<double> fixed_value(const Expr& number, const Row& row) const {
    constexpr std::uint64_t steps = 1000;
    std::vector<Term> terms(prepared_.query.variables.size());
    for (const auto& [var, held] : row) terms[var] = held.term;
    bool is_fixed = true;
    walk(number, [&](const Expr& part) {
      is_fixed = is_fixed && about(part.op).is_function_of_row() && part.op != Op::now &&
                 (part.op != Op::variable || terms[part.var]);
    });
    if (!is_fixed || !prepared_.query.stand_ins.empty()) return std::nullopt;
    try {
      eval::Budget budget(steps);
      const Term value =
          eval::evaluate(number, terms, prepared_.query, {},
                         {.logic = prepared_.logic, .replay = true, .engine = false}, budget);
      return value.is_literal() ? approximate_number(value) : std::nullopt;
    } catch (const eval::OutOfSteps&) {
      return std::nullopt;
    }
  }

  bool reaches(const LeftJoin& node, const Pattern&, const Graph* graph, Row& row) {
    return reaches(*node.left, graph, row);
  }

  bool reaches(const Extend& node, const Pattern&, const Graph* graph, Row& row) {
    if (!prepared_.facts.of(*node.input).never_bound(node.target.var)) return false;
    if (!reaches(*node.input, graph, row)) return false;
    const Expr& value = node.expression;
    if (value.op == Op::variable && row.contains(value.var)) row[node.target.var] = row[value.var];
    return true;
  }

  /// A graph around it would have to exist too, and a flood makes only its own.
  bool reaches(const Graph& node, const Pattern&, const Graph* outer, Row& row) {
    const bool name_is_free =
        node.name.term || prepared_.facts.of(*node.input).never_bound(node.name.var);
    return outer == nullptr && is_in(&node) && name_is_free && !node.vendor && !node.silent &&
           reaches(*node.input, &node, row);
  }

  bool reaches(const Project& node, const Pattern&, const Graph* graph, Row& row) {
    if (!reaches(*node.input, graph, row)) return false;
    std::erase_if(row, [&](const auto& bound) {
      return std::ranges::find(node.variables, bound.first, &VarUse::var) == node.variables.end();
    });
    return true;
  }

  bool reaches(const Distinct& node, const Pattern&, const Graph* graph, Row& row) {
    return reaches(*node.input, graph, row) && (one_is_enough_ || shows_varying(row));
  }

  bool reaches(const Slice& node, const Pattern& pattern, const Graph* graph, Row& row) {
    return &pattern == prepared_.top.slice && reaches(*node.input, graph, row);
  }

  bool reaches(const Group& group, const Pattern&, const Graph* graph, Row& row) {
    if (one_is_enough_ && fills_one_group(group, graph, row)) return true;
    Row members;
    if (!reaches(*group.input, graph, members)) return false;
    row = keys_of(group, members);
    return one_is_enough_ || shows_varying(row);
  }

  static Row keys_of(const Group& group, const Row& members) {
    Row keys;
    for (const GroupKey& key : group.keys) {
      const Expr& value = key.expression;
      const auto held = value.op == Op::variable ? members.find(value.var) : members.end();
      if (held != members.end()) keys[key.result] = held->second;
    }
    return keys;
  }

  /// Whether as many rows as one likes have the same keys, so that their counts pass any bound.
  bool fills_one_group(const Group& group, const Graph* graph, Row& row) const {
    Row members;
    if (!is_in_one_graph() || !Builder(prepared_, {source_, varying_}, false, spreads_)
                                   .reaches(*group.input, graph, members)) {
      return false;
    }
    Row result = keys_of(group, members);
    if (result.size() != group.keys.size() ||
        !std::ranges::all_of(result, [](const auto& key) { return !!key.second.term; })) {
      return false;
    }
    for (const Aggregate& one : group.aggregates) {
      const bool is_plain = one.argument && one.argument->op == Op::variable;
      const auto held = is_plain ? members.find(one.argument->var) : members.end();
      const bool counts_each = held != members.end() ? !one.distinct || is_varying(held->second)
                                                     : !one.argument && !one.distinct;
      if (one.op == AggregateOp::count && counts_each)
        result[one.result] = {Held::Kind::large_count};
    }
    row = std::move(result);
    return true;
  }

  bool reaches(const Labels& node, const Pattern&, const Graph* graph, Row& row) {
    return reaches(*node.input, graph, row);
  }

  bool reaches(const OrderBy& node, const Pattern&, const Graph* graph, Row& row) {
    return reaches(*node.input, graph, row);
  }

  bool is_in_one_graph() const { return !source_.named || source_.graph; }

  bool is_varying(const Held& held) const {
    return held.kind == Held::Kind::from_triple && held.place == varying_;
  }

  /// Where there are triple terms, the IRIs that lead on may be inside them.
  bool is_varying_iri(const Held& held) const {
    return is_varying(held) && prepared_.query.version == Version::sparql11;
  }

  bool shows_varying(const Row& row) const {
    return std::ranges::any_of(row, [&](const auto& bound) { return is_varying(bound.second); });
  }

  template <class Parts, class Try>
  static bool any_way(const Parts& parts, Row& row, Try try_part) {
    const Row before = row;
    return std::ranges::any_of(parts, [&](const auto& part) {
      row = before;
      return try_part(part);
    });
  }

  void choose_triple(std::initializer_list<const Slot*> slots, const Row& row) {
    if (!spreads_) return;
    triple_ = ++triples_taken_;
    for (const Slot* slot : slots) {
      const auto held = slot->is_variable() ? row.find(slot->var) : row.end();
      if (held != row.end() && !held->second.term) triple_ = held->second.triple;
    }
  }

  bool takes(const Slot& slot, unsigned place, Row& row) const {
    if (!slot.is_variable()) return slot.term == constants_[place];
    const Held held = constants_[place] ? Held{.term = constants_[place]}
                                        : Held{Held::Kind::from_triple, {}, triple_, place};
    return row.emplace(slot.var, held).first->second == held;
  }

  const PreparedQuery& prepared_;
  const QuadPattern& source_;
  std::array<Term, 3> constants_;
  unsigned varying_;
  bool one_is_enough_;
  bool spreads_;
  unsigned triple_ = 0, triples_taken_ = 0;
};

}  // namespace

bool Flood::reaches(const PreparedQuery& prepared, const Pattern& pattern, const Graph* graph,
                    bool one_is_enough) const {
  const auto builds = [&](bool spreads) {
    Row row;
    Builder builder(prepared, *this, one_is_enough, spreads);
    return (graph == nullptr || builder.is_in(graph)) && builder.reaches(pattern, graph, row);
  };
  return builds(false) || builds(true);
}

}  // namespace sparqlens::analysis
