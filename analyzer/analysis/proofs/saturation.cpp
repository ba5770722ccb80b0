#include "analyzer/analysis/proofs/saturation.h"

#include <algorithm>
#include <array>
#include <map>

#include "analyzer/algebra/required.h"
#include "analyzer/analysis/facts/expression_kinds.h"
#include "analyzer/analysis/proofs/forbidden.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_patterns = 64;

/// Shows that all but finitely many triples of a flood give a solution of their own. A flood agrees
/// with one pattern, and has a different IRI at one place in each triple.
class Flood {
 public:
  Flood(const Subject& subject, const QuadPattern& pattern, unsigned varying, bool one_is_enough)
      : subject_(subject),
        pattern_(pattern),
        constants_{pattern.subject, pattern.predicate, pattern.object},
        varying_(varying),
        one_is_enough_(one_is_enough) {}

  bool reaches(const Pattern& pattern) {
    Places places;
    return reaches(pattern, nullptr, places);
  }

 private:
  /// The place of the triple that each variable is bound to.
  using Places = std::map<VarId, unsigned>;

  bool reaches(const Pattern& pattern, const Graph* graph, Places& places) {
    return std::visit([&](const auto& node) { return reaches(node, pattern, graph, places); },
                      pattern.node);
  }

  bool reaches(const Bgp& bgp, const Pattern&, const Graph* graph, Places& places) {
    return !bgp.triples.empty() && is_in(graph) && std::ranges::all_of(bgp.triples, [&](auto& one) {
      return !one.magic && takes(one.subject, 0, places) && takes(one.predicate, 1, places) &&
             takes(one.object, 2, places);
    });
  }

  bool reaches(const Path& path, const Pattern&, const Graph* graph, Places& places) {
    if (!is_in(graph)) return false;
    const bool stays_put =
        may_be_empty(path.path) && path.subject.is_variable() && path.object.is_variable();
    if (stays_put && (varying_ != 1 || one_is_enough_)) {
      const unsigned node = varying_ == 1 ? 0 : varying_;
      return takes(path.subject, node, places) && takes(path.object, node, places);
    }
    return is_step(path.path, path.subject, path.object, places);
  }

  bool is_step(const PathExpr& path, const Slot& from, const Slot& to, Places& places) {
    if (path.op == PathOp::inverse) return is_step(path.parts.front(), to, from, places);
    if (path.op == PathOp::link) {
      return path.iri == pattern_.predicate && takes(from, 0, places) && takes(to, 2, places);
    }
    if (path.op == PathOp::negated) {
      // Of infinitely many predicates, almost all are not excluded.
      const bool is_allowed = pattern_.predicate
                                  ? std::ranges::count(path.excluded, pattern_.predicate) == 0
                                  : path.excluded.empty() || varying_ == 1;
      return is_allowed && takes(from, 0, places) && takes(to, 2, places) &&
             (varying_ != 1 || one_is_enough_);
    }
    // Two triples may differ in their predicate alone, and a path does not show it.
    return path.op != PathOp::sequence && varying_ != 1 &&
           any_way(path.parts, places, [&](auto& part) { return is_step(part, from, to, places); });
  }

  bool reaches(const Join& join, const Pattern&, const Graph* graph, Places& places) {
    const auto reached = [&](const PatternPtr& operand) {
      Places own;
      if (!reaches(*operand, graph, own)) return false;
      for (const auto& entry : subject_.facts.of(*operand).entries()) {
        if (join.operands.size() > 1 && !own.contains(entry.var)) return false;
      }
      return std::ranges::all_of(
          own, [&](auto bound) { return places.emplace(bound).first->second == bound.second; });
    };
    return !join.operands.empty() && std::ranges::all_of(join.operands, reached);
  }

  bool reaches(const Union& node, const Pattern&, const Graph* graph, Places& places) {
    return any_way(node.branches, places,
                   [&](const PatternPtr& branch) { return reaches(*branch, graph, places); });
  }

  bool reaches(const Filter& filter, const Pattern&, const Graph* graph, Places& places) {
    if (!reaches(*filter.input, graph, places)) return false;
    RowFacts row = subject_.facts.of(*filter.input);
    constexpr std::array at_place{kind::resource, kind::iri, kind::term};
    for (const auto& [var, place] : places) {
      row.set(var, constants_[place]   ? kind_of(constants_[place])
                   : place == varying_ ? kind::iri
                                       : at_place[place]);
    }
    return std::ranges::all_of(filter.conditions,
                               [&](const Expr& one) { return passes(one, true, row, places); });
  }

  bool passes(const Expr& condition, bool truth, const RowFacts& row, const Places& places) const {
    const auto part_passes = [&](const Expr& part) { return passes(part, truth, row, places); };
    switch (condition.op) {
      case Op::logical_not: return passes(condition.args[0], !truth, row, places);
      case Op::logical_and:
      case Op::logical_or:
        return truth == (condition.op == Op::logical_and)
                   ? std::ranges::all_of(condition.args, part_passes)
                   : std::ranges::any_of(condition.args, part_passes);
      case Op::equal:
      case Op::same_term:
      case Op::in:
      case Op::not_equal:
      case Op::not_in: {
        const bool wants_different =
            truth == (condition.op == Op::not_equal || condition.op == Op::not_in);
        if (wants_different && tests_varying(condition, places)) return true;
        break;
      }
      default: break;
    }
    return KindEvaluator(subject_.logic, nullptr).truth(condition, row) ==
           (truth ? kind::true_value : kind::false_value);
  }

  /// Whether it compares the varying IRI with constants, which only finitely many can equal.
  bool tests_varying(const Expr& comparison, const Places& places) const {
    const auto& sides = comparison.args;
    const Expr& tested = sides.size() == 2 && sides[0].op == Op::constant ? sides[1] : sides[0];
    const auto place = tested.op == Op::variable ? places.find(tested.var) : places.end();
    return place != places.end() && place->second == varying_ &&
           std::ranges::all_of(sides,
                               [&](auto& e) { return &e == &tested || e.op == Op::constant; });
  }

  bool reaches(const LeftJoin& node, const Pattern&, const Graph* graph, Places& places) {
    return reaches(*node.left, graph, places);
  }

  bool reaches(const Extend& node, const Pattern&, const Graph* graph, Places& places) {
    if (!subject_.facts.of(*node.input).never_bound(node.target.var)) return false;
    if (!reaches(*node.input, graph, places)) return false;
    const Expr& value = node.expression;
    if (value.op == Op::variable && places.contains(value.var)) {
      places[node.target.var] = places[value.var];
    }
    return true;
  }

  bool reaches(const Graph& node, const Pattern&, const Graph*, Places& places) {
    const bool name_is_free =
        node.name.term || subject_.facts.of(*node.input).never_bound(node.name.var);
    return name_is_free && !node.vendor && reaches(*node.input, &node, places);
  }

  bool reaches(const Project& node, const Pattern&, const Graph* graph, Places& places) {
    if (!reaches(*node.input, graph, places)) return false;
    std::erase_if(places, [&](auto bound) {
      return std::ranges::find(node.variables, bound.first, &VarUse::var) == node.variables.end();
    });
    return true;
  }

  bool reaches(const Distinct& node, const Pattern&, const Graph* graph, Places& places) {
    return reaches(*node.input, graph, places) && (one_is_enough_ || shows_varying(places));
  }

  bool reaches(const Slice& node, const Pattern& pattern, const Graph* graph, Places& places) {
    return &pattern == subject_.top.slice && reaches(*node.input, graph, places);
  }

  bool reaches(const Group& group, const Pattern&, const Graph* graph, Places& places) {
    if (!reaches(*group.input, graph, places)) return false;
    Places keys;
    for (const GroupKey& key : group.keys) {
      const Expr& value = key.expression;
      if (value.op == Op::variable && places.contains(value.var))
        keys[key.result] = places[value.var];
    }
    places = std::move(keys);
    return one_is_enough_ || shows_varying(places);
  }

  bool reaches(const Labels& node, const Pattern&, const Graph* graph, Places& places) {
    return reaches(*node.input, graph, places);
  }

  bool reaches(const OrderBy& node, const Pattern&, const Graph* graph, Places& places) {
    return reaches(*node.input, graph, places);
  }

  static bool reaches(const Minus&, const Pattern&, const Graph*, Places&) { return false; }
  static bool reaches(const Values&, const Pattern&, const Graph*, Places&) { return false; }

  bool shows_varying(const Places& places) const {
    return std::ranges::any_of(places, [&](auto bound) { return bound.second == varying_; });
  }

  template <class Parts, class Try>
  static bool any_way(const Parts& parts, Places& places, Try try_part) {
    const Places before = places;
    return std::ranges::any_of(parts, [&](const auto& part) {
      places = before;
      return try_part(part);
    });
  }

  bool takes(const Slot& slot, unsigned place, Places& places) const {
    if (!slot.is_variable()) return slot.term == constants_[place];
    return places.emplace(slot.var, place).first->second == place;
  }

  bool is_in(const Graph* graph) const {
    if (graph == nullptr) return !pattern_.named;
    return pattern_.named && (graph->name.is_variable() || graph->name.term == pattern_.graph);
  }

  const Subject& subject_;
  const QuadPattern& pattern_;
  std::array<Term, 3> constants_;
  unsigned varying_;
  bool one_is_enough_;
};

/// Whether each flood of followed triples reaches one of the patterns.
bool floods(const Subject& subject, std::span<const QuadPattern> followed,
            std::span<const Pattern* const> patterns, bool one_is_enough) {
  if (subject.query.form == Form::describe || followed.size() > most_patterns) return false;
  return std::ranges::all_of(followed, [&](const QuadPattern& source) {
    const std::array constants{source.subject, source.predicate, source.object};
    for (unsigned place = 0; source.is_matchable() && place < constants.size(); ++place) {
      const auto is_reached = [&](const Pattern* pattern) {
        return Flood(subject, source, place, one_is_enough).reaches(*pattern);
      };
      if (!constants[place] && std::ranges::none_of(patterns, is_reached)) return false;
    }
    return true;
  });
}

}  // namespace

bool saturates(const Subject& subject, std::span<const QuadPattern> followed, bool one_is_enough) {
  const Pattern* root = subject.query.root.get();
  return floods(subject, followed, {&root, 1}, one_is_enough);
}

bool drowns(const Subject& subject, std::span<const QuadPattern> followed) {
  const std::vector<const Pattern*> bodies = forbidden_bodies(subject);
  return !bodies.empty() && floods(subject, followed, bodies, true);
}

}  // namespace sparqlens::analysis
