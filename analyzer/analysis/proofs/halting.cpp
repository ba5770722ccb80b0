#include "analyzer/analysis/proofs/halting.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/proofs/forbidden.h"
#include "analyzer/analysis/proofs/persistence.h"
#include "analyzer/analysis/search/filling.h"

namespace sparqlens::analysis {

namespace {

/// Whether a condition is true only if the variable is one of finitely many terms.
bool pins(const Expr& condition, VarId var) {
  const auto is_it = [&](const Expr& side) { return side.op == Op::variable && side.var == var; };
  // A number has endlessly many spellings.
  const auto is_single = [&](const Expr& side) {
    return side.op == Op::constant &&
           (condition.op == Op::same_term || must_be(kind_of(side.term), kind::iri | kind::text));
  };
  const auto part_pins = [&](const Expr& part) { return pins(part, var); };
  const auto& args = condition.args;
  switch (condition.op) {
    case Op::logical_and: return std::ranges::any_of(args, part_pins);
    case Op::logical_or: return std::ranges::all_of(args, part_pins);
    case Op::in: return is_it(args[0]) && std::all_of(args.begin() + 1, args.end(), is_single);
    case Op::equal:
    case Op::same_term:
      return (is_it(args[0]) && is_single(args[1])) || (is_it(args[1]) && is_single(args[0]));
    default: return false;
  }
}

bool is_bounded(VarId var, const Pattern& pattern, const Facts& facts) {
  const Kinds kinds = facts.of(pattern).kinds(var);
  if (kinds == kind::unbound || pattern.as<Values>() != nullptr) return true;
  if (const auto* filter = pattern.as<Filter>()) {
    const auto pins_it = [&](const Expr& condition) { return pins(condition, var); };
    if (std::ranges::any_of(filter->conditions, pins_it)) return true;
  }
  if (const auto* extend = pattern.as<Extend>(); extend != nullptr && extend->target.var == var) {
    return extend->expression.op == Op::constant && is_bounded(var, *extend->input, facts);
  }
  if (const auto* minus = pattern.as<Minus>()) return is_bounded(var, *minus->left, facts);
  bool in_all = true;
  bool in_a_needed_one = false;
  for_each_binder(pattern, [&](VarUse use) { in_all = in_all && use.var != var; });
  for_each_operand(pattern, [&](const Pattern& operand) {
    const bool bounded = is_bounded(var, operand, facts);
    in_all = in_all && bounded;
    in_a_needed_one |= bounded && facts.of(operand).always_bound(var);
  });
  return in_all || (in_a_needed_one && pattern.as<Join>() != nullptr);
}

bool is_made_up(Term term) {
  return term.is_iri() && term.text().starts_with(search::data_namespace);
}

/// Finds the variables whose value in the witness could as well be any of infinitely many others.
class FreshVariables {
 public:
  FreshVariables(const Subject& subject, const Witness& solution)
      : data_(solution.data()), uses_(subject.query.variables.size()) {
    walk(*subject.query.root, [&](const Pattern& pattern) { note(pattern); });
  }

  bool holds_made_up_iri(VarId var) const {
    const Use& use = uses_[var];
    return use.in_triple && !use.may_be_given && !use.holds_other && !use.is_inspected;
  }

  /// For a variable that is known to hold a made-up IRI.
  bool is_unobserved(VarId var) const {
    const Use& use = uses_[var];
    return (use.in_triple || use.in_path) && !use.may_be_given && !use.is_inspected;
  }

  /// For a string of which only the language matters.
  bool is_free_text(VarId var) const {
    const Use& use = uses_[var];
    return use.in_triple && !use.may_be_given && !use.is_inspected && !use.is_compared;
  }

  /// Whether a body needs a triple about a made-up IRI that the witness does not have.
  bool stays_absent(const Pattern& body, const RowFacts& row) const {
    bool is_anchored = false;
    for_each_required_triple(body, [&](const TriplePattern& triple) {
      const auto anchors = [&](const Slot& slot) {
        return slot.is_variable() && row.always_bound(slot.var) && holds_made_up_iri(slot.var);
      };
      is_anchored |= (anchors(triple.subject) || anchors(triple.object)) &&
                     std::ranges::none_of(data_, [&](Quad quad) { return matches(triple, quad); });
    });
    return is_anchored;
  }

 private:
  struct Use {
    bool in_triple = false, in_path = false, may_be_given = false, holds_other = false;
    bool is_inspected = false, is_compared = false;
  };

  static bool matches(const TriplePattern& triple, Quad quad) {
    quad.graph = {};
    return QuadPattern{triple.subject.term, triple.predicate.term, triple.object.term}.matches(
        quad);
  }

  void note(const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) note(triple);
    } else if (pattern.as<Path>() != nullptr) {
      for_each_binder(pattern, [&](VarUse use) { uses_[use.var].in_path = true; });
    } else {
      for_each_binder(pattern, [&](VarUse use) { uses_[use.var].may_be_given = true; });
    }
    if (const auto* extend = pattern.as<Extend>()) {
      const Use& target = uses_[extend->target.var];
      if (!target.is_inspected && !target.is_compared && !target.in_triple && !target.in_path)
        return;
    }
    if (const auto* labels = pattern.as<Labels>()) {
      for (const LabelBinding& binding : labels->bindings) {
        const Use& label = uses_[binding.label.var];
        uses_[binding.entity.var].is_inspected |= label.is_inspected || label.is_compared;
      }
    }
    if (pattern.as<OrderBy>() != nullptr || pattern.as<Group>() != nullptr) return;
    for_each_expression(pattern, [&](const Expr& root) { note(root, Op::str); });
  }

  void note(const TriplePattern& triple) {
    const std::array slots{&triple.subject, &triple.predicate, &triple.object};
    for (const Slot* slot : slots) {
      if (slot->is_variable()) uses_[slot->var].in_triple = true;
    }
    for (const Quad& quad : data_) {
      const std::array terms{quad.subject, quad.predicate, quad.object};
      for (std::size_t i = 0; i < slots.size() && matches(triple, quad); ++i) {
        if (slots[i]->is_variable() && !is_made_up(terms[i]))
          uses_[slots[i]->var].holds_other = true;
      }
    }
  }

  void note(const Expr& expression, Op parent) {
    for (const Expr& part : expression.args) note(part, expression.op);
    if (expression.op != Op::variable) return;
    constexpr Op blind[] = {Op::bound,      Op::lang,       Op::datatype, Op::is_iri,
                            Op::is_literal, Op::is_numeric, Op::is_blank};
    constexpr Op comparing[] = {Op::equal, Op::not_equal, Op::same_term, Op::in, Op::not_in};
    if (std::ranges::find(blind, parent) != std::end(blind)) return;
    Use& use = uses_[expression.var];
    (std::ranges::find(comparing, parent) != std::end(comparing) ? use.is_compared
                                                                 : use.is_inspected) = true;
  }

  const std::vector<Quad>& data_;
  std::vector<Use> uses_;
};

/// The Group of a query that shows a COUNT of it unfiltered and unsliced, with that COUNT.
std::pair<const Group*, const Aggregate*> shown_count(const Subject& subject) {
  std::vector<VarId> copied;
  const Pattern* at = subject.top.body;
  for (; at->as<Extend>() != nullptr; at = at->as<Extend>()->input.get()) {
    const Extend& extend = *at->as<Extend>();
    const bool is_shown =
        std::ranges::find(subject.shown, extend.target.var) != subject.shown.end();
    if (is_shown && extend.expression.op == Op::variable) copied.push_back(extend.expression.var);
  }
  const auto* group = at->as<Group>();
  if (group == nullptr || subject.top.limit() || subject.query.form != Form::select) return {};
  const auto count = std::ranges::find_if(group->aggregates, [&](const Aggregate& one) {
    return one.op == AggregateOp::count && std::ranges::find(copied, one.result) != copied.end() &&
           (!one.argument || one.argument->op == Op::variable);
  });
  if (count == group->aggregates.end()) return {};
  return {group, &*count};
}

/// Whether the witness's row holds the variable's value, and could hold a fresh one instead.
bool shows_fresh(VarId var, const Subject& subject, const Witness& solution,
                 const FreshVariables& fresh) {
  if (subject.query.form != Form::select) {
    // It is not known which triple the row was built from, so all must be built.
    return std::ranges::all_of(subject.shown,
                               [&](VarId any) {
                                 return fresh.holds_made_up_iri(any) &&
                                        subject.result().always_bound(any);
                               }) &&
           std::ranges::all_of(subject.query.construct_template,
                               [&](const TriplePattern& one) { return subject.can_build(one); });
  }
  const std::string& name = subject.query.variables[var].name;
  const auto cell = std::ranges::find(solution.row(), name, &NamedRow::value_type::first);
  if (cell == solution.row().end()) return false;
  const Term value = cell->second;
  if (is_made_up(value)) return fresh.is_unobserved(var);
  return value.is_literal() && value.text() == name && fresh.is_free_text(var);
}

}  // namespace

bool has_bounded_rows(const Subject& subject) {
  constexpr std::size_t most_variables = 64;
  const auto mints = [](const TriplePattern& triple) {
    return triple.subject.term.is_blank() || triple.object.term.is_blank();
  };
  return subject.query.form != Form::describe &&
         std::ranges::none_of(subject.query.construct_template, mints) &&
         subject.shown.size() <= most_variables &&
         std::ranges::all_of(subject.shown, [&](VarId var) {
           return is_bounded(var, *subject.query.root, subject.facts);
         });
}

bool can_be_ruled_out(const Subject& subject) {
  return std::ranges::any_of(forbidden_bodies(subject), [&](const Pattern* body) {
    const auto* bgp = body->as<Bgp>();
    return bgp != nullptr && !subject.facts.rules_out(*body) &&
           std::ranges::none_of(bgp->triples, &TriplePattern::magic);
  });
}

bool can_always_change(const Subject& subject, const Witness& solution) {
  constexpr std::size_t most_quads = 200;
  if (solution.data().size() > most_quads) return false;
  if (std::ranges::any_of(subject.query.described,
                          [](const Slot& slot) { return !slot.is_variable(); })) {
    return true;
  }
  const FreshVariables fresh(subject, solution);
  const auto survives = [&](const Pattern& pattern, VarId var) {
    Watch watch(subject.query.variables.size());
    watch.raise(var, Need::keep);
    return persists(subject, pattern, watch, [&](const Pattern& body, const RowFacts& row) {
      return fresh.stays_absent(body, row);
    });
  };
  if (const auto [group, count] = shown_count(subject); group != nullptr) {
    // With as many fresh solutions as one likes, the counts add up to more than they did.
    const RowFacts& input = subject.facts.of(*group->input);
    const bool has_solution = std::ranges::none_of(
        solution.row(), [](const auto& cell) { return cell.second.text() == "0"; });
    const auto counted = std::ranges::find_if(input.entries(), [&](const auto& entry) {
      return (!count->argument || count->argument->var == entry.var) &&
             input.always_bound(entry.var) && fresh.holds_made_up_iri(entry.var);
    });
    if (has_solution && counted != input.entries().end() && survives(*group->input, counted->var))
      return true;
  }
  const auto shown = std::ranges::find_if(
      subject.shown, [&](VarId var) { return shows_fresh(var, subject, solution, fresh); });
  return shown != subject.shown.end() && survives(*subject.query.root, *shown);
}

}  // namespace sparqlens::analysis
