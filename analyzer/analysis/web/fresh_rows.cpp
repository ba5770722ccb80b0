#include "analyzer/analysis/web/fresh_rows.h"

#include <algorithm>
#include <span>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/properties/persistence.h"
#include "analyzer/analysis/search/instance.h"
#include "analyzer/analysis/web/tracer.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis {

namespace {

constexpr std::size_t most_quads = 200;
constexpr std::size_t most_single_terms = 4;

bool spells_made_up_iri(Term term) {
  return same_ignoring_case(term.text().substr(0, search::data_namespace.size()),
                            search::data_namespace);
}

bool is_made_up(Term term) {
  return term.is_iri() && term.text().starts_with(search::data_namespace);
}

/// A choice of terms in a witness that are to be swapped for fresh ones.
class Renaming {
 public:
  /// Of one made-up IRI or one string; of all made-up IRIs if `only` is empty.
  Renaming(const PreparedQuery& prepared, const std::vector<Quad>& data, Term only)
      : prepared_(prepared),
        data_(data),
        only_(only),
        sources_(prepared.query.variables.size()),
        may_hold_other_(sources_.size()),
        is_given_(sources_.size()) {
    walk(prepared.query, [&](const Pattern& pattern) { note(pattern); });
  }

  bool renames(Term term) const { return only_ ? term == only_ : is_made_up(term); }
  Marks mark() const { return only_.is_literal() ? mark::string : mark::iri; }
  const std::vector<Marks>& sources() const { return sources_; }

  /// Whether nothing that stays as it is spells a renamed term.
  bool is_unspelled() const {
    bool is_spelled = false;
    const auto check = [&](Term whole) {
      for_each_leaf(whole, [&](Term term) {
        is_spelled |= only_.is_literal() ? term.text() == only_.text() : spells_made_up_iri(term);
      });
    };
    for_each_constant(prepared_.query, check);
    for (const Quad& quad : data_) {
      const bool is_label = quad.graph && quad.graph.text() == vocabulary::label_service;
      if (quad.subject.is_triple()) check(quad.subject);
      if (is_label || !(quad.object == only_ || quad.object.is_iri())) check(quad.object);
    }
    return !is_spelled;
  }

  /// Whether the variable, wherever it is bound on the witness, holds a renamed term.
  bool always_holds_one(VarId var) const {
    return sources_[var] != 0 && !may_hold_other_[var] && !is_given_[var];
  }

  /// Whether only triple patterns, paths and GRAPH bind it.
  bool is_matched_only(VarId var) const { return !is_given_[var]; }

  /// Whether the pattern's rows on the renamed witness keep what is watched, whatever data is added
  /// that does not mention the fresh terms.
  bool survives(const Pattern& pattern, const Watch& watch) const {
    return persists(prepared_, pattern, watch, [&](const Pattern& body, const RowFacts& row) {
      return stays_absent(body, row);
    });
  }

 private:
  /// Whether a body needs a triple about a renamed term that the witness does not have.
  bool stays_absent(const Pattern& body, const RowFacts& row) const {
    bool is_anchored = false;
    for_each_required_triple(body, [&](const TriplePattern& triple) {
      const auto anchors = [&](const Slot& slot) {
        return slot.is_variable() && row.always_bound(slot.var) && always_holds_one(slot.var);
      };
      is_anchored |=
          (anchors(triple.subject) || anchors(triple.object)) &&
          std::ranges::none_of(data_, [&](Quad quad) { return fits_constants(triple, quad); });
    });
    return is_anchored;
  }

  void note(const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) note(triple);
    } else if (const auto* path = pattern.as<Path>()) {
      note(*path);
    } else if (const auto* graph = pattern.as<Graph>()) {
      for (const Quad& quad : data_) may_hold(graph->name, quad.graph);
    } else {
      for_each_binder(pattern, [&](VarUse use) { is_given_[use.var] = true; });
    }
  }

  void note(const TriplePattern& triple) {
    for (const Quad& quad : data_) {
      if (!fits_constants(triple, quad)) continue;
      may_hold(triple.subject, quad.subject);
      may_hold(triple.predicate, quad.predicate);
      may_hold(triple.object, quad.object);
    }
  }

  void note(const Path& path) {
    const bool stays_put = may_be_empty(path.path);
    const bool is_anywhere = stays_put && path.subject.is_variable() && path.object.is_variable();
    const std::vector<QuadPattern> steps = steps_of(path);
    for (const Slot* end : {&path.subject, &path.object}) {
      if (stays_put) may_hold(*end, end == &path.subject ? path.object.term : path.subject.term);
      for (const Quad& quad : data_) {
        const auto is_step = [&](const QuadPattern& step) {
          return step.matches({quad.subject, quad.predicate, quad.object});
        };
        if (!is_anywhere && std::ranges::none_of(steps, is_step)) continue;
        may_hold(*end, quad.subject);
        may_hold(*end, quad.object);
      }
    }
  }

  void may_hold(const Slot& slot, Term term) {
    if (!slot.is_variable() || !term) return;
    if (renames(term)) {
      sources_[slot.var] = mark();
    } else {
      may_hold_other_[slot.var] = true;
    }
  }

  const PreparedQuery& prepared_;
  const std::vector<Quad>& data_;
  Term only_;
  std::vector<Marks> sources_;
  std::vector<bool> may_hold_other_, is_given_;
};

Term cell_of(VarId var, const PreparedQuery& prepared, const Witness& solution) {
  const auto cell = std::ranges::find(solution.row(), prepared.query.variables[var].name,
                                      &NamedRow::value_type::first);
  return cell != solution.row().end() ? cell->second : Term();
}

/// A COUNT that the result shows unfiltered, and that is above 0 in the witness.
struct ShownCount {
  const Group* group = nullptr;
  const Aggregate* count = nullptr;
};

ShownCount shown_count(const PreparedQuery& prepared, const Witness& solution) {
  if (prepared.query.form != Form::select) return {};
  std::vector<VarId> copied;
  const Pattern* at = prepared.top.body;
  for (; at->as<Extend>() != nullptr; at = at->as<Extend>()->input.get()) {
    const Extend& extend = *at->as<Extend>();
    if (!prepared.facts.of(*extend.input).never_bound(extend.target.var)) return {};
    const Term shown = cell_of(extend.target.var, prepared, solution);
    if (extend.expression.op == Op::variable && shown && approximate_number(shown) > 0) {
      copied.push_back(extend.expression.var);
    }
  }
  const auto* group = at->as<Group>();
  if (group == nullptr) return {};
  const auto count = std::ranges::find_if(group->aggregates, [&](const Aggregate& one) {
    return one.op == AggregateOp::count && std::ranges::find(copied, one.result) != copied.end() &&
           (one.argument ? one.argument->op == Op::variable : !one.distinct);
  });
  return count != group->aggregates.end() ? ShownCount{group, &*count} : ShownCount{};
}

class Novelty {
 public:
  Novelty(const PreparedQuery& prepared, const Witness& solution, Term only)
      : prepared_(prepared),
        solution_(solution),
        renaming_(prepared, solution.data(), only),
        tracer_(prepared, renaming_.sources()) {}

  bool holds(const ShownCount& shown) {
    return tracer_.trace() && (shows_fresh_term() || raises(shown)) && renaming_.is_unspelled();
  }

 private:
  Watch watching(std::span<const VarId> variables) const {
    Watch watch(prepared_.query.variables.size());
    for (const VarId var : variables) watch.raise(var, Need::keep);
    return watch;
  }

  /// Whether a renamed copy of the witness brings a row that no data without it has.
  bool shows_fresh_term() const {
    const Pattern& root = *prepared_.query.root;
    if (prepared_.query.form == Form::select) {
      const auto shown = std::ranges::find_if(prepared_.shown, [&](VarId var) {
        return tracer_.marks(var) == renaming_.mark() &&
               renaming_.renames(cell_of(var, prepared_, solution_));
      });
      return shown != prepared_.shown.end() && renaming_.survives(root, watching({&*shown, 1}));
    }
    // It is not known from which variables the triple was built.
    const auto is_plain = [&](VarId var) {
      return tracer_.marks(var) == 0 || tracer_.marks(var) == renaming_.mark();
    };
    return std::ranges::any_of(solution_.row(),
                               [&](const auto& cell) { return renaming_.renames(cell.second); }) &&
           std::ranges::all_of(prepared_.shown, is_plain) &&
           renaming_.survives(root, watching(prepared_.shown));
  }

  /// Whether each renamed copy adds a row of its own to one and the same group.
  bool raises(const ShownCount& shown) const {
    if (shown.group == nullptr) return false;
    const RowFacts& input = prepared_.facts.of(*shown.group->input);
    const auto counted = std::ranges::find_if(input.entries(), [&](const auto& entry) {
      return (!shown.count->argument || shown.count->argument->var == entry.var) &&
             input.always_bound(entry.var) && renaming_.always_holds_one(entry.var);
    });
    if (counted == input.entries().end()) return false;
    Watch watch = watching({&counted->var, 1});
    for (const GroupKey& key : shown.group->keys) {
      const Expr& value = key.expression;
      // A key that is computed may be a new blank node for each row.
      if (value.op != Op::variable || !renaming_.is_matched_only(value.var) ||
          is_traced(tracer_.marks(value.var))) {
        return false;
      }
      watch.raise(value.var, Need::exact);
    }
    return renaming_.survives(*shown.group->input, watch);
  }

  const PreparedQuery& prepared_;
  const Witness& solution_;
  Renaming renaming_;
  Tracer tracer_;
};

/// The terms worth renaming alone: those of the row, or for a COUNT any of the data.
std::vector<Term> single_terms(const Witness& solution, bool counts) {
  std::vector<Term> terms;
  const auto offer = [&](Term term) {
    const bool is_text = term.is_literal() && must_be(family_of(term), kind::text);
    if ((is_made_up(term) || is_text) && terms.size() < most_single_terms &&
        std::ranges::find(terms, term) == terms.end()) {
      terms.push_back(term);
    }
  };
  for (const auto& cell : solution.row()) offer(cell.second);
  for (const Quad& quad : solution.data()) {
    if (!counts) break;
    offer(quad.subject);
    offer(quad.object);
  }
  return terms;
}

}  // namespace

bool can_always_change(const PreparedQuery& prepared, const Witness& solution) {
  if (std::ranges::any_of(prepared.query.described,
                          [](const Slot& slot) { return slot.term.is_iri(); })) {
    return true;
  }
  if (solution.data().size() > most_quads || prepared.loose_limit) return false;
  const ShownCount shown = prepared.top.limit() ? ShownCount{} : shown_count(prepared, solution);
  const auto holds = [&](Term only) { return Novelty(prepared, solution, only).holds(shown); };
  return holds({}) || std::ranges::any_of(single_terms(solution, shown.group != nullptr), holds);
}

}  // namespace sparqlens::analysis
