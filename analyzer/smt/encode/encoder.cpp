#include "analyzer/smt/encode/encoder.h"

#include <algorithm>

#include "analyzer/eval/certainty/certainty.h"

namespace sparqlens::smt {

Encoder::Encoder(const Problem& problem, Formulas& formulas, Theory& theory)
    : query_(problem.query),
      logic_(problem.logic),
      seeks_data_(problem.accept != nullptr),
      dropped_(problem.dropped),
      formulas_(formulas),
      theory_(theory) {}

Scope Encoder::top_scope(World world) {
  return {.world = world,
          .graph = formulas_.unbound(),
          .context = formulas_.unbound(),
          .trial = ++trial_count_};
}

Rows Encoder::rows(const Pattern& pattern, const Scope& scope, const Bindings& given) {
  formulas_.spend(1 + given.cells().size() / 4);
  if (std::ranges::count(dropped_, &pattern) > 0)
    return Rows(scope.trial == 0 ? 0 : 1, {formulas_.truth(false), {}});
  if (scope.is_focused && &pattern == focus_.back()) {
    has_met_focus_ = true;
    Scope inside = scope;
    inside.is_focused = false;
    return rows(pattern, inside, given);
  }
  Rows found =
      pattern.visit([&](const auto& node) { return rows_of(node, pattern, scope, given); });
  if (found.size() > most_instances) found.resize(most_instances);
  return found;
}

Scope Encoder::nested(Scope scope, const void* place, std::uint32_t number) {
  if (scope.trial == 0) return scope;
  const auto [entry, is_new] = trials_.try_emplace({scope.trial, place, number});
  if (is_new) entry->second = ++trial_count_;
  scope.trial = entry->second;
  return scope;
}

Node Encoder::constant(Term term) {
  const Node as_written = formulas_.constant(term);
  if (eval::is_certain(query_, term)) return as_written;
  const Node unknown = formulas_.call({.name = "stands-for",
                                       .index = term.id(),
                                       .sort = Sort::term,
                                       .kinds = encoded(eval::possible_kinds(query_, term))});
  return choose(formulas_.replayable(), as_written, unknown);
}

Node Encoder::unknown(const Scope& scope, const void* place, std::uint32_t number,
                      std::string_view name, Kinds kinds) {
  Node& known = unknowns_[{scope.trial, place, number}];
  if (!known) {
    known = formulas_.fresh(
        {.name = name, .sort = Sort::term, .role = SymbolRole::unknown, .kinds = kinds});
    unknown_terms_.push_back(known);
  }
  return known;
}

Node Encoder::choice(const Scope& scope, const void* place, std::uint32_t number) {
  Node& known = unknowns_[{scope.trial, place, ~number}];
  if (!known) known = formulas_.fresh({.name = "choice"});
  return known;
}

/// Tells apart the places of a query that have no id.
std::uint32_t Encoder::number_of(const void* place) {
  return place_numbers_.try_emplace(place, place_numbers_.size()).first->second;
}

Node Encoder::switch_for(Span span, const Scope& scope) {
  if (!scope.has_switches || span.empty()) return formulas_.truth(true);
  Node& known = switches_[span];
  if (!known) known = formulas_.fresh({.name = "part"});
  return known;
}

Node Encoder::context_of(const Scope& scope, const Bindings& bindings) {
  Node context = scope.context;
  for (const auto& [var, term] : bindings.cells()) {
    context = formulas_.call({.name = "with", .index = var, .sort = Sort::term}, {context, term});
  }
  return context;
}

/// A value of which nothing is known but that the same row has the same one.
Node Encoder::open_term(const Symbol& symbol, const Scope& scope, const Bindings& bindings) {
  return formulas_.call(symbol, {context_of(scope, bindings)});
}

Node Encoder::open_truth(std::string_view name, std::uint32_t index, const Scope& scope,
                         const Bindings& bindings) {
  return open_term({.name = name, .index = index}, scope, bindings);
}

bool Encoder::leads_to_focus(const Pattern& pattern, const Scope& scope) const {
  return scope.is_focused && std::ranges::find(focus_, &pattern) != focus_.end();
}

Node Encoder::focus_condition() {
  return has_met_focus_ ? formulas_.all(focus_conditions_) : Node();
}

Existence& Encoder::record(Existence existence) {
  const auto index = static_cast<std::uint32_t>(existences_.size());
  existence.holds =
      formulas_.call({.name = "exists", .index = index, .role = SymbolRole::existence});
  if (!existence.enabled) existence.enabled = formulas_.truth(true);
  return existences_.emplace_back(std::move(existence));
}

Node Encoder::deny(Existence existence) {
  Existence& denied = record(std::move(existence));
  denied.witnessed = formulas_.truth(false);
  return ~denied.holds;
}

Row Encoder::fitting_row(const Existence& existence, const Scope& scope) {
  Row row = std::move(rows(*existence.body, scope, existence.given).front());
  row.holds = row.holds & existence.fits(row.bindings, scope);
  return row;
}

/// The witness that the early world had, as a row of the late one.
Row Encoder::earlier_witness(const Existence& existence, const Scope& scope) {
  return fitting_row(existence, nested(scope, existence.body));
}

/// Gives the existence its truth value and its witness, for the row `left`.
const Existence& Encoder::decide(Existence existence, const Bindings& left, bool is_focused) {
  Scope scope = existence.scope;
  scope.context = context_of(scope, left);
  scope.is_focused = is_focused;
  const Key key{scope.context->id, existence.body, static_cast<std::uint32_t>(scope.world)};
  // A trial needs a witness of its own, as it must be free to be any solution.
  if (const auto known = decided_.find(key); known != decided_.end() && scope.trial == 0) {
    return *known->second;
  }

  existence.scope = scope;
  Existence& decided = record(std::move(existence));
  Scope inside = nested(scope, decided.body, scope.mirrors ? 1 : 0);
  inside.mirrors = false;
  if (inside.trial == 0) inside.trial = ++trial_count_;
  Row witness = fitting_row(decided, inside);
  decided.witnessed = witness.holds;
  decided.witness = std::move(witness.bindings);
  if (is_focused) {
    // With the part taken away there may be no match, so what follows may go either way.
    focus_conditions_.push_back(decided.witnessed);
    decided.holds = choice(scope, decided.body);
    return decided;
  }
  if (decided.witnessed->is_false()) decided.holds = decided.witnessed;
  formulas_.define(decided.holds, implies(decided.holds, decided.witnessed));
  decided_.try_emplace(key, &decided);
  return decided;
}

std::vector<Node> Encoder::instances(const Existence& existence, Support& support) {
  support_ = &support;
  Scope scope = existence.scope;
  scope.trial = 0;
  scope.mirrors = scope.has_switches = scope.is_focused = false;
  std::vector<Node> found;
  for (const Row& row : rows(*existence.body, scope, existence.given)) {
    found.push_back(row.holds & existence.fits(row.bindings, scope));
  }
  support_ = nullptr;
  return found;
}

Node Encoder::lookup(VarId var, const Scope& scope, const Bindings& bindings) {
  const Node own = bindings.find(var);
  const Node substituted = scope.outer ? scope.outer->find(var) : Node();
  if (!own) return substituted ? substituted : formulas_.unbound();
  return substituted && own->may_be(kind::unbound) ? coalesce(substituted, own) : own;
}

/// The term that a place must have in any solution of interest, if that is known.
Node Encoder::wanted(const Slot& slot, const Scope& scope, const Bindings& given) {
  if (!slot.is_variable()) return constant(slot.term);
  for (const Node term :
       {scope.outer ? scope.outer->find(slot.var) : Node(), given.find(slot.var)}) {
    if (!term) continue;
    if (scope.trial != 0 && !term->may_be(kind::unbound)) return term;
    if (scope.trial == 0 && support_->model().is_bound(term)) {
      // The instances that this leaves out are none only as long as the term stays what it is.
      if (support_->model().element(term) != 0) support_->explain_term(term);
      return term;
    }
  }
  return {};
}

/// The term of a place in a trial. All places of a variable can share one unknown, since those
/// that make up a solution agree.
Node Encoder::stand_in(const Slot& slot, const Scope& scope, const Bindings& given) {
  const Node term = wanted(slot, scope, given);
  return term ? term : unknown(scope, nullptr, slot.var, query_.variables[slot.var].name);
}

void Encoder::bind(Row& row, const Slot& slot, Node term, const Scope& scope) {
  if (!slot.is_variable()) return;
  if (const Node substituted = scope.outer ? scope.outer->find(slot.var) : Node()) {
    row.holds = row.holds & agree(substituted, term);
  }
  if (const Node earlier = row.bindings.find(slot.var)) {
    row.holds = row.holds & agree(earlier, term);
    term = coalesce(earlier, term);
  }
  row.bindings.set(slot.var, term);
}

/// Whether the model leaves it possible that a term is the wanted one, if any is wanted.
bool Encoder::can_match(Node wanted, Node term) const {
  if (!wanted) return true;
  formulas_.spend(1);
  Model& model = support_->model();
  const std::uint32_t first = model.element(wanted);
  const std::uint32_t second = model.element(term);
  return first == second || first == 0 || second == 0;
}

}  // namespace sparqlens::smt
