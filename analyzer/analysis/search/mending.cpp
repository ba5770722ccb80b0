#include "analyzer/analysis/search/mending.h"

#include <algorithm>
#include <cmath>
#include <deque>

#include "analyzer/analysis/search/copies.h"
#include "analyzer/analysis/search/nearby.h"
#include "analyzer/analysis/search/repair.h"
#include "analyzer/smt/outline.h"

namespace sparqlens::analysis::search {

namespace {

using smt::Outline;
using Source = Cell::Source;

constexpr std::size_t most_variations = 4;

/// A sketch whose cells are the entries of an outline.
class Transcription {
 public:
  Transcription(const Query& query, const Outline& outline) : outline_(outline) {
    for (const Outline::Entry& entry : outline.entries)
      sketch.cells.push_back(cell_of(query, entry));
    for (const auto& [subject, predicate, object, graph, is_added] : outline.quads) {
      sketch.quads.push_back({{{}, subject}, {{}, predicate}, {{}, object}, {{}, graph}, is_added});
    }
    for (const Outline::Condition& condition : outline.conditions) {
      const Constraint& added = sketch.constraints.emplace_back(requirement_of(condition));
      Cell& cell = sketch.cells[added.cell];
      if (added.kind == Constraint::Kind::has_kind && cell.is_chosen()) cell.kinds &= added.kinds;
    }
  }

  Sketch sketch;

 private:
  Cell cell_of(const Query& query, const Outline::Entry& entry) {
    if (entry.op == Op::constant) return {.source = Source::constant, .term = entry.term};
    if (entry.op != Op::variable) return {.source = Source::formula, .formula = formula_of(entry)};
    const auto named = std::ranges::find(query.variables, entry.name, &Variable::name);
    return {.var = named != query.variables.end()
                       ? static_cast<VarId>(named - query.variables.begin())
                       : unnamed,
            .kinds = without(by_value(entry.kinds), kind::unbound)};
  }

  Formula formula_of(const Outline::Entry& entry) {
    Expr& call = calls_.emplace_back(Expr{.op = entry.op, .term = entry.term});
    Formula formula{&call, {}};
    sketch.own_expressions[&call] = by_value(entry.kinds);
    call.args.reserve(entry.args.size());
    for (const Outline::Index index : entry.args) {
      const Outline::Entry& argument = outline_.entries[index];
      const auto var = static_cast<VarId>(formula.inputs.size());
      const bool is_constant = argument.op == Op::constant && argument.term.is_definite();
      if (!is_constant) formula.inputs.emplace_back(var, index);
      call.args.push_back(is_constant ? Expr{.term = argument.term}
                                      : Expr{.op = Op::variable, .var = var});
      sketch.own_expressions[&call.args.back()] = by_value(argument.kinds);
    }
    return formula;
  }

  Constraint requirement_of(const Outline::Condition& condition) const {
    const auto has_kind = [](CellId cell, Kinds kinds) {
      return Constraint{.kind = Constraint::Kind::has_kind, .cell = cell, .kinds = kinds};
    };
    if (condition.kinds != 0) {
      return has_kind(condition.left,
                      by_value(condition.holds ? condition.kinds : ~condition.kinds));
    }
    CellId fixed = condition.left;
    CellId moved = condition.right;
    if (sketch.cells[moved].source == Source::constant) std::swap(fixed, moved);
    const Cell& constant = sketch.cells[fixed];
    const bool is_outcome = constant.source == Source::constant && !constant.term.is_arbitrary() &&
                            sketch.cells[moved].source == Source::formula &&
                            must_be(family_of(constant.term), kind::boolean | kind::unbound);
    if (is_outcome && !condition.holds)
      return has_kind(moved, without(kind::any, family_of(constant.term)));
    return {.kind = condition.holds ? Constraint::Kind::same_term : Constraint::Kind::other_term,
            .cell = fixed,
            .other = moved};
  }

  const Outline& outline_;
  std::deque<Expr> calls_;
};

class Mending {
 public:
  Mending(Instance& instance, const Outline& outline)
      : instance_(instance), outline_(outline), plain_(instance.choices()) {
    for (CellId id = 0; id < outline.entries.size(); ++id) {
      if (outline.entries[id].op == Op::variable) unknowns_.push_back(id);
    }
  }

  bool run() {
    for (const CellId id : unknowns_) {
      const Outline::Entry& entry = outline_.entries[id];
      if (entry.term || entry.kind != kind::iri) {
        instance_.choose(id, entry.term ? entry.term : sample(id, by_value(entry.kind)));
      }
    }
    if (!repair(instance_)) return false;
    for (const CellId id : unknowns_) simplify(id);
    return true;
  }

 private:
  Term sample(CellId cell, Kinds kinds) const {
    return sample_of(instance_.terms(), kinds, instance_.name_of(cell));
  }

  bool collides(CellId cell, Term term) {
    return outline_.avoided.contains(term) || std::ranges::any_of(unknowns_, [&](CellId other) {
             return other != cell && instance_.value(other) == term;
           });
  }

  /// Takes the plainest value of its own on which all conditions still hold.
  void simplify(CellId cell) {
    const Term present = instance_.value(cell);
    const bool is_constant =
        present == outline_.entries[cell].term && outline_.avoided.contains(present);
    if (is_constant) return;
    std::vector<Term> plainer{plain_[cell]};
    if (const std::optional<double> number = approximate_number(present)) {
      for (const double whole : {std::floor(*number), std::floor(*number) + 1}) {
        plainer.push_back(number_term(instance_.terms(), whole));
      }
    } else if (family_of(present) != kind::moment) {
      plainer.push_back(sample(cell, kind::string));
    }
    plainer.push_back(present);
    for (std::size_t index = 1; index <= most_variations && collides(cell, present); ++index) {
      for (unsigned series = 0; series < series_count; ++series) {
        plainer.push_back(variation(instance_.terms(), present, series, index));
      }
    }
    for (const Term term : plainer) {
      if (!collides(cell, term) && instance_.choose(cell, term) && instance_.is_solution()) return;
    }
    instance_.choose(cell, present);
  }

  Instance& instance_;
  const Outline& outline_;
  /// An IRI for each unknown, named after its variable.
  const Choices plain_;
  std::vector<CellId> unknowns_;
};

}  // namespace

smt::Mended mend(const PreparedQuery& prepared, const Outline& outline, eval::Budget& budget) {
  const Transcription transcription(prepared.query, outline);
  const std::vector<Constraint>& constraints = transcription.sketch.constraints;
  Instance instance(prepared, transcription.sketch, budget);
  smt::Mended mended;
  if (Mending(instance, outline).run()) {
    mended.candidate = {emit(instance, Layer::early), emit(instance, Layer::late)};
    remove_duplicates(mended.candidate.added, mended.candidate.data);
    return mended;
  }
  for (std::size_t at = 0; at < constraints.size(); ++at) {
    if (instance.distance(constraints[at]) > 0) mended.unmet.push_back(at);
  }
  return mended;
}

}  // namespace sparqlens::analysis::search
