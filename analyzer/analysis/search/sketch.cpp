#include "analyzer/analysis/search/sketch.h"

#include <algorithm>
#include <span>
#include <utility>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/search/draft.h"
#include "analyzer/eval/functions/text_search.h"

namespace sparqlens::analysis::search {

namespace {

using Time = Draft::Time;
using Source = Cell::Source;

/// Marks a pattern if the target is in it.
bool mark_route(const Pattern& pattern, const Pattern* target, std::vector<bool>& route) {
  bool found = &pattern == target;
  const auto visit = [&](const Pattern& part) { found = found || mark_route(part, target, route); };
  for_each_operand(pattern, visit);
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) {
      if (part.pattern) visit(*part.pattern);
    });
  });
  return route[pattern.id] = found;
}

/// Walks the query once, choosing a branch at each UNION and whether each OPTIONAL matches.
class Sketcher {
 public:
  Sketcher(const PreparedQuery& prepared, const Plan& plan)
      : prepared_(prepared),
        facts_(prepared.facts),
        plan_(plan),
        draft_(prepared.query, plan.attempt),
        route_(prepared.query.pattern_count),
        wanted_(prepared.query.variables.size(), kind::any) {
    if (plan.target != nullptr) mark_route(*prepared.query.root, plan.target, route_);
    for (const VarId var : plan.wishes) wish(var);
  }

  Sketch run() {
    draft_.sketch.is_lucky = plan_.is_lucky;
    const Time start = draft_.now();
    const TriplePattern* built = choose_template_triple();
    const Slot* described = choose_described();
    if (described == nullptr || described->is_variable()) draw(*prepared_.query.root);
    if (built != nullptr) fit_template(*built, start);
    if (described != nullptr) describe(*described);
    for (const VarId var : prepared_.shown) {
      if (const CellId cell = draft_.visible(var, start)) draft_.sketch.shown.push_back(cell);
    }
    draft_.sketch.focus.later_constraints.end = draft_.sketch.constraints.size();
    for (CellId id = 1; id < draft_.sketch.cells.size(); ++id) require_kinds(id);
    return std::move(draft_.sketch);
  }

 private:
  void draw(const Pattern& pattern) {
    pattern.visit([&](const auto& node) { draw(node, pattern, draft_.now()); });
  }

  void draw(const Bgp& bgp, const Pattern&, Time) {
    for (const TriplePattern& triple : bgp.triples) {
      if (searches_text(triple, bgp)) continue;
      const SketchedTerm subject = draft_.place(
          triple.subject, triple.magic && plan_.is_lucky ? kind::term : kind::resource);
      const SketchedTerm predicate = draft_.place(triple.predicate, kind::iri);
      draft_.add_triple(subject, predicate, draft_.place(triple.object, kind::term));
    }
  }

  /// A text search is data like any other magic triple, unless its subject must be a literal. Then
  /// the subject starts as a text that the engine would find.
  bool searches_text(const TriplePattern& triple, const Bgp& bgp) {
    if (!triple.magic || !triple.subject.is_variable()) return false;
    const VarId var = triple.subject.var;
    if (may_be(wanted_[var], kind::resource) && plan_.attempt % 2 == 0) return false;
    const bool is_searched = std::ranges::any_of(bgp.triples, [&](const TriplePattern& one) {
      return eval::is_text_search(one) && one.subject.is_variable() && one.subject.var == var;
    });
    if (!is_searched) return false;
    const CellId cell = draft_.place(triple.subject, kind::text).cell;
    const std::optional<std::string> text = eval::sample_for_text_search(triple);
    if (text && draft_.sketch.cells[cell].source == Source::free) {
      draft_.sketch.cells[cell].term = prepared_.terms().string(*text);
    }
    return true;
  }

  void draw(const Path& path, const Pattern&, Time) {
    const SketchedTerm from = draft_.place(path.subject, kind::term);
    draft_.add_path(path.path, from, draft_.place(path.object, kind::term));
  }

  void draw(const Join& join, const Pattern&, Time) {
    for (const PatternPtr& operand : join.operands) draw(*operand);
  }

  void draw(const Union& node, const Pattern&, Time start) {
    const std::size_t count = node.branches.size();
    const std::size_t first = plan_.attempt == 1 ? 1 : draft_.choose(count);
    const Pattern* best = nullptr;
    int best_score = -2;
    for (std::size_t i = 0; i < count; ++i) {
      const Pattern& branch = *node.branches[(first + i) % count];
      const int score = route_[branch.id] ? 1 << 20 : appeal(facts_.of(branch), start);
      if (score <= best_score) continue;
      best = &branch;
      best_score = score;
    }
    draw(*best);
  }

  /// How many wanted variables such a row would bind; -1 if it cannot serve.
  int appeal(const RowFacts& row, Time start) const {
    if (row.is_empty()) return -1;
    int score = 0;
    for (const auto& [var, kinds] : row.entries()) {
      if (!may_be(kinds, wanted_[var])) return -1;
      score += static_cast<int>(is_wished(var) && draft_.visible(var, start) == 0);
    }
    return score;
  }

  void draw(const LeftJoin& node, const Pattern&, Time start) {
    draw(*node.left);
    const bool is_late = node.right.get() == plan_.target;
    if (!is_late && !takes(node, start)) return;
    const auto draw_body = [&] {
      for (const Expr& condition : node.conditions) wish_operands(condition);
      draw(*node.right);
      for (const Expr& condition : node.conditions) require(condition, true, start);
    };
    if (is_late && !plan_.after_match) {
      apart(start, false, true, draw_body);
      return;
    }
    const bool was_late = std::exchange(draft_.late, draft_.late || is_late);
    draw_body();
    draft_.late = was_late;
  }

  bool takes(const LeftJoin& node, Time start) {
    if (route_[node.right->id]) return true;
    const int score = appeal(facts_.of(*node.right), start);
    if (score < 0 || facts_.never_matches(*node.right)) return false;
    // Now and then a wish is left to a later OPTIONAL.
    if (score > 0) return draft_.choose(4) != 1;
    return plan_.attempt == 1 || draft_.choose(2) == 1;
  }

  void draw(const Minus& node, const Pattern&, Time start) {
    if (route_[node.right->id]) wish_shared(facts_.of(*node.right), facts_.of(*node.left));
    draw(*node.left);
    if (route_[node.right->id] || plan_.shadows_negations) {
      apart(start, false, true, [&] {
        wish_shared(facts_.of(*node.left), facts_.of(*node.right));
        draw(*node.right);
      });
    } else if (!facts_.of(*node.right).entries().empty()) {
      draft_.add_absence(*node.right, start);
    }
  }

  void wish_shared(const RowFacts& first, const RowFacts& second) {
    for (const auto& entry : first.entries()) {
      if (!second.never_bound(entry.var)) wish(entry.var);
    }
  }

  template <class Draw>
  void apart(Time start, bool substitutes, bool is_late, Draw draw_body) {
    auto outside = draft_.enter(start, substitutes);
    auto wanted = std::exchange(wanted_, std::vector<Kinds>(wanted_.size(), kind::any));
    const bool was_late = std::exchange(draft_.late, draft_.late || is_late);
    draw_body();
    draft_.late = was_late;
    wanted_ = std::move(wanted);
    draft_.leave(std::move(outside));
    has_ended_ |= is_late && !was_late && plan_.ends_at_target;
  }

  void draw(const Filter& filter, const Pattern& pattern, Time start) {
    for (const auto& [var, kinds] : facts_.of(*filter.input).entries()) {
      const Kinds kept = facts_.of(pattern).kinds(var);
      if (kept != kinds) wanted_[var] = may_be(wanted_[var], kept) ? wanted_[var] & kept : kept;
    }
    if (filter.having) {
      for (const Expr& condition : filter.conditions) wish_operands(condition);
    }
    draw(*filter.input);
    for (const Expr& condition : filter.conditions) require(condition, true, start);
  }

  void require(const Expr& condition, bool truth, Time start) {
    if (has_ended_) return;
    const bool is_connective = condition.op == Op::logical_and || condition.op == Op::logical_or;
    if (condition.op == Op::logical_not) {
      require(condition.args[0], !truth, start);
    } else if (is_connective && truth == (condition.op == Op::logical_and)) {
      for (const Expr& part : condition.args) require(part, truth, start);
    } else if (is_connective && has_test(condition)) {
      require_one(condition, truth, start);
    } else if (condition.pattern) {
      draw_test(condition, truth == (condition.op == Op::exists), start);
    } else if (has_test(condition)) {
      draw_tests_in(condition, start);
    } else {
      draft_.sketch.constraints.push_back(
          {.kind = truth ? Constraint::Kind::is_true : Constraint::Kind::is_false,
           .formula = draft_.formula(condition, start)});
    }
  }

  void require_one(const Expr& connective, bool truth, Time start) {
    const auto& parts = connective.args;
    const auto routed = std::ranges::find_if(parts, [&](const Expr& part) {
      bool found = false;
      walk(part, [&](const Expr& e) { found |= e.pattern && route_[e.pattern->id]; });
      return found;
    });
    const std::size_t chosen = plan_.attempt == 1 ? 1 : draft_.choose(parts.size());
    require(routed != parts.end() ? *routed : parts[chosen], truth, start);
    if (routed == parts.end()) return;
    // The row is lost only if nothing else keeps it.
    for (const Expr& part : parts) {
      if (&part != &*routed && plan_.attempt % 2 == 0) require(part, !truth, start);
    }
  }

  void draw_test(const Expr& test, bool must_match, Time start) {
    const Pattern& body = *test.pattern;
    if (must_match || route_[body.id] || plan_.shadows_negations) {
      apart(start, true, !must_match, [&] { draw(body); });
    } else {
      draft_.add_absence(body, start);
    }
  }

  /// For tests whose outcome is only a value: which outcome serves is left to the attempts.
  void draw_tests_in(const Expr& expression, Time start) {
    walk(expression, [&](const Expr& part) {
      if (!part.pattern) return;
      const bool matches = route_[part.pattern->id] || plan_.attempt == 1 || draft_.choose(2) == 1;
      draw_test(part, matches && part.pattern.get() != plan_.target, start);
    });
  }

  void draw(const Extend& node, const Pattern&, Time start) {
    if (is_wished(node.target.var)) wish_operands(node.expression);
    draw(*node.input);
    if (facts_.of(node.expression) == kind::unbound || reads_own_part(node)) return;
    draw_tests_in(node.expression, start);
    if (plan_.after_match && plan_.attempt == 0 && is_wished(node.target.var))
      wish_first_choices(node.expression, start);
    draft_.define(node.target.var,
                  {.source = Source::formula, .formula = draft_.formula(node.expression, start)});
  }

  /// A match changes a value with a fallback only if it spares the fallback, and differs from it.
  void wish_first_choices(const Expr& value, Time start) {
    std::vector<Constraint>& wishes = draft_.sketch.constraints;
    walk(value, [&](const Expr& choice) {
      if (choice.op == Op::if_then_else && !has_test(choice)) {
        wishes.push_back({.formula = draft_.formula(choice.args[0], start), .is_wish = true});
      }
      if (choice.op != Op::coalesce || has_test(choice)) return;
      CellId last = 0;
      for (const Expr& alternative : choice.args) {
        const CellId cell = draft_.add_formula(alternative, start);
        wish_kinds(cell, kind::term);
        if (last != 0 && cell != 0) {
          wishes.push_back(
              {.kind = Constraint::Kind::other_term, .cell = last, .other = cell, .is_wish = true});
        }
        last = cell;
      }
    });
  }

  /// Whether it binds a part of a triple term that was made of its parts in the first place.
  bool reads_own_part(const Extend& node) const {
    const Expr& call = node.expression;
    return about(call.op).argument(0) == kind::triple && call.args[0].op == Op::variable &&
           prepared_.query.triple_term({.var = call.args[0].var}) != nullptr;
  }

  void draw(const Values& values, const Pattern&, Time) {
    if (values.row_count == 0) return;
    const CellId row = draft_.add_cell({.source = Source::row_choice,
                                        .values = &values,
                                        .column = draft_.choose(values.row_count)});
    for (std::size_t column = 0; column < values.variables.size(); ++column) {
      draft_.define(values.variables[column].var,
                    {.source = Source::column, .other = row, .values = &values, .column = column});
    }
  }

  void draw(const Graph& graph, const Pattern&, Time) {
    const SketchedTerm outer = std::exchange(
        draft_.graph, draft_.place(graph.name, names_of(graph, prepared_.query.version)));
    const std::size_t before = draft_.sketch.quads.size();
    draw(*graph.input);
    const auto drawn = std::span(draft_.sketch.quads).subspan(before);
    const auto makes_graph = [&](const SketchedQuad& quad) {
      return quad.late == draft_.late && quad.graph.term == draft_.graph.term &&
             quad.graph.cell == draft_.graph.cell;
    };
    if (std::ranges::none_of(drawn, makes_graph)) {
      const SketchedTerm subject = any_resource();
      const SketchedTerm predicate = any_resource();
      draft_.add_triple(subject, predicate, any_resource());
    }
    draft_.graph = outer;
  }

  SketchedTerm any_resource() { return {{}, draft_.add_cell({.kinds = kind::iri})}; }

  void draw(const Labels& node, const Pattern&, Time start) {
    for (const LabelBinding& binding : node.bindings) {
      if (is_wished(binding.label.var)) wish(binding.entity.var);
    }
    draw(*node.input);
    for (const LabelBinding& binding : node.bindings) {
      const CellId entity = draft_.visible(binding.entity.var, start);
      if (entity == 0 || draft_.visible(binding.label.var, start) != 0) continue;
      // The service lacks many labels.
      if (plan_.is_lucky && wanted_[binding.label.var] == kind::unbound) continue;
      draft_.define(binding.label.var,
                    {.source = Source::label, .term = binding.predicate, .other = entity});
    }
  }

  void draw(const Group& group, const Pattern& pattern, Time start) {
    for (const GroupKey& key : group.keys) {
      if (is_wished(key.result)) wish_operands(key.expression);
    }
    for (const Aggregate& aggregate : group.aggregates) {
      if (aggregate.argument && is_wished(aggregate.result) && draft_.choose(4) != 1) {
        wish_operands(*aggregate.argument);
      }
    }
    TargetCells focus{{draft_.sketch.quads.size(), 0}, {}, {}};
    draw(*group.input);
    for (const GroupKey& key : group.keys) focus.keys.push_back(value_cell(key.expression, start));
    for (const Aggregate& aggregate : group.aggregates) {
      focus.values.push_back(aggregate.argument ? value_cell(*aggregate.argument, start) : 0);
    }
    focus.quads.end = draft_.sketch.quads.size();
    for (std::size_t i = 0; i < group.keys.size(); ++i) {
      const GroupKey& key = group.keys[i];
      if (key.expression.op == Op::variable && key.expression.var == key.result) continue;
      draft_.define(key.result,
                    {.source = Source::formula, .formula = draft_.formula(key.expression, start)});
    }
    for (std::size_t i = 0; i < group.aggregates.size(); ++i) {
      define_aggregate(group.aggregates[i], focus.values[i], focus, start);
    }
    focus.later_constraints.begin = draft_.sketch.constraints.size();
    if (&pattern == plan_.target) draft_.sketch.focus = std::move(focus);
  }

  CellId value_cell(const Expr& expression, Time start) {
    draw_tests_in(expression, start);
    return draft_.add_formula(expression, start);
  }

  /// As over a group of one row, except that a COUNT may ask for more.
  void define_aggregate(const Aggregate& aggregate, CellId argument, const TargetCells& group,
                        Time start) {
    Cell cell{.source = Source::text, .other = argument};
    if (aggregate.op == AggregateOp::count && aggregate.argument && argument == 0) {
      cell = {.source = Source::constant, .term = prepared_.terms().integer(0)};
    } else if (aggregate.op == AggregateOp::count) {
      cell = {.source = Source::count, .other = argument, .keys = group.keys, .quads = group.quads};
    } else if (!aggregate.argument) {
      return;
    } else if (aggregate.op != AggregateOp::group_concat) {
      cell = {.source = Source::formula, .formula = draft_.formula(*aggregate.argument, start)};
    }
    if (aggregate.op == AggregateOp::group_concat && argument != 0) {
      // Engines agree only on joining strings.
      const Kinds possible = facts_.of(*aggregate.argument);
      wish_kinds(argument,
                 may_be(possible, kind::string) ? kind::string : kind::literal | kind::iri);
    } else if (is_wished(aggregate.result)) {
      const bool adds = aggregate.op == AggregateOp::sum || aggregate.op == AggregateOp::avg;
      wish_kinds(argument, adds ? kind::number : kind::term);
    }
    draft_.define(aggregate.result, std::move(cell));
  }

  void draw(const OrderBy& node, const Pattern&, Time) { draw(*node.input); }
  void draw(const Project& node, const Pattern&, Time) { draw(*node.input); }
  void draw(const Distinct& node, const Pattern&, Time) { draw(*node.input); }

  void draw(const Slice& slice, const Pattern& pattern, Time start) {
    if (&pattern != plan_.target || modifiers_of(pattern).order == nullptr) {
      draw(*slice.input);
      return;
    }
    const Modifiers modifiers = modifiers_of(pattern);
    const auto& keys = modifiers.order->as<OrderBy>()->keys;
    for (const OrderKey& key : keys) wish_operands(key.expression);
    TargetCells focus{{draft_.sketch.quads.size(), 0}, {}, {}};
    draw(*slice.input);
    for (const OrderKey& key : keys) {
      focus.keys.push_back(value_cell(key.expression, start));
      wish_kinds(focus.keys.back(), kind::term);
    }
    for (const auto& entry : facts_.of(pattern).entries()) {
      const bool is_shown = &pattern != prepared_.top.slice ||
                            std::ranges::find(prepared_.shown, entry.var) != prepared_.shown.end();
      if (is_shown) focus.values.push_back(draft_.visible(entry.var, start));
    }
    focus.quads.end = draft_.sketch.quads.size();
    draft_.sketch.focus = std::move(focus);
  }

  const TriplePattern* choose_template_triple() {
    const auto& triples = prepared_.query.construct_template;
    const std::size_t first = draft_.choose(triples.size());
    for (std::size_t i = 0; i < triples.size(); ++i) {
      const TriplePattern& triple = triples[(first + i) % triples.size()];
      if (!prepared_.can_build(triple)) continue;
      for (const Slot* slot : {&triple.subject, &triple.predicate, &triple.object}) {
        if (slot->is_variable() && plan_.target == nullptr) wish(slot->var);
      }
      return &triple;
    }
    return nullptr;
  }

  void fit_template(const TriplePattern& triple, Time start) {
    const auto fit = [&](const Slot& slot, Kinds kinds) {
      if (slot.is_variable()) wish_kinds(draft_.visible(slot.var, start), kinds);
    };
    fit(triple.subject, kind::resource);
    fit(triple.predicate, kind::iri);
  }

  const Slot* choose_described() {
    const auto& slots = prepared_.query.described;
    const std::size_t first = draft_.choose(slots.size());
    for (std::size_t i = 0; i < slots.size(); ++i) {
      const Slot& slot = slots[(first + i) % slots.size()];
      if (!prepared_.can_describe(slot) || (plan_.target != nullptr && slot.term)) continue;
      if (slot.is_variable()) wish(slot.var);
      return &slot;
    }
    return nullptr;
  }

  void describe(const Slot& resource) {
    const SketchedTerm predicate = any_resource();
    draft_.add_triple(draft_.place(resource, kind::resource), predicate, any_resource());
  }

  /// A cell that is worked out must still fit the places where it stands.
  void require_kinds(CellId id) {
    const Cell& cell = draft_.sketch.cells[id];
    if (cell.is_chosen()) return;
    if (cell.kinds != kind::any) {
      draft_.sketch.constraints.push_back(
          {.kind = Constraint::Kind::has_kind, .cell = id, .kinds = cell.kinds});
    }
    const bool is_wanted = cell.kinds != kind::any || (cell.var != unnamed && is_wished(cell.var));
    if (cell.source == Source::formula && is_wanted) wish_kinds(id, kind::term);
  }

  void wish_kinds(CellId cell, Kinds kinds) {
    if (cell == 0) return;
    draft_.sketch.constraints.push_back(
        {.kind = Constraint::Kind::has_kind, .cell = cell, .kinds = kinds, .is_wish = true});
  }

  bool is_wished(VarId var) const { return !may_be(wanted_[var], kind::unbound); }

  void wish(VarId var) {
    if (may_be(wanted_[var], kind::term)) wanted_[var] &= kind::term;
  }

  void wish_operands(const Expr& expression) {
    if (expression.op == Op::variable) wish(expression.var);
    if (expression.op == Op::bound) return;
    for (const Expr& part : expression.args) wish_operands(part);
  }

  const PreparedQuery& prepared_;
  const Facts& facts_;
  const Plan& plan_;
  Draft draft_;
  /// By pattern id: whether the target is in it.
  std::vector<bool> route_;
  /// By variable: the kinds that the operators above would like it to have.
  std::vector<Kinds> wanted_;
  bool has_ended_ = false;
};

}  // namespace

Sketch make_sketch(const PreparedQuery& prepared, const Plan& plan) {
  return Sketcher(prepared, plan).run();
}

}  // namespace sparqlens::analysis::search
