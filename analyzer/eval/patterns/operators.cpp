#include <algorithm>

#include "analyzer/eval/inspect.h"
#include "analyzer/eval/patterns/backtracker.h"
#include "analyzer/rdf/vocabulary.h"

// The operators that combine solutions (18.5).

namespace sparqlens::eval {

namespace {

/// How many operands of a join are considered for going next.
constexpr std::size_t operand_lookahead = 16;

bool is_basic(const Pattern& pattern) {
  return pattern.as<Bgp>() != nullptr || pattern.as<Path>() != nullptr;
}

}  // namespace

bool Backtracker::enumerate(const Pattern& pattern, Scope scope, Emit emit) {
  context_.budget.spend();
  context_.begin_solution();
  check_stack();
  if (pattern.as<Bgp>() != nullptr) return match(pattern, scope, emit);
  if (pattern.as<Path>() != nullptr) return match_path(pattern, scope, emit);
  if (pattern.as<Join>() != nullptr) return join(pattern, scope, emit);
  if (pattern.as<Union>() != nullptr) return unite(pattern, scope, emit);
  if (const auto* node = pattern.as<LeftJoin>()) return left_join(*node, scope, emit);
  if (const auto* node = pattern.as<Extend>()) return extend(*node, scope, emit);
  if (const auto* node = pattern.as<Graph>()) return match_graph(*node, scope, emit);
  if (const auto* node = pattern.as<Labels>()) return label(*node, scope, emit);
  const Scope own = own_scope(scope);
  if (const auto* node = pattern.as<Filter>()) {
    return enumerate(*node->input, scope, [&] { return !holds(node->conditions, own) || emit(); });
  }
  if (const auto* node = pattern.as<Minus>()) {
    return enumerate(*node->left, scope,
                     [&] { return is_subtracted(*node->right, own) || emit(); });
  }
  // What a projection hides has ids that nothing outside reads.
  if (const auto* node = pattern.as<Project>()) {
    return enumerate(*node->input, scope, [&] {
      context_.begin_solution();
      return emit();
    });
  }
  return solve_apart(pattern, scope, emit);
}

/// For a pattern that is solved again for each row beside it, and must not mint anew each time.
bool Backtracker::solve_operand(const Pattern& pattern, Scope scope, Emit emit) {
  if (is_basic(pattern)) return enumerate(pattern, scope, emit);
  std::optional<bool>& fresh = memo(pattern).makes_fresh_values;
  if (!fresh) fresh = makes_fresh_values(pattern);
  return *fresh ? solve_apart(pattern, scope, emit) : enumerate(pattern, scope, emit);
}

/// The operand that holds the focus, if one does.
const Pattern* Backtracker::toward_focus(const Pattern& pattern) const {
  if (focus_ == nullptr) return nullptr;
  const auto found = std::ranges::find(focus_->route, &pattern);
  return found != focus_->route.end() ? *std::next(found) : nullptr;
}

bool Backtracker::join(const Pattern& pattern, Scope scope, Emit emit) {
  const Join& node = *pattern.as<Join>();
  if (node.lateral) return join_laterally(node, scope, emit);
  const Pattern* narrowest = toward_focus(pattern);
  const std::size_t first = operands_.size();
  context_.budget.spend(node.operands.size() / 8);
  if (narrowest != nullptr) operands_.push_back(narrowest);
  for (const PatternPtr& operand : node.operands) {
    if (operand.get() != narrowest) operands_.push_back(operand.get());
  }
  const bool go_on = join_from(first, operands_.size(), scope, emit);
  operands_.resize(first);
  return go_on;
}

bool Backtracker::join_from(std::size_t next, std::size_t end, Scope scope, Emit emit) {
  if (next == end) {
    if (doubts_ > 0) context_.lucky = true;
    return emit();
  }
  std::size_t chosen = next;
  if (next + 1 < end && is_basic(*operands_[next])) {
    for (std::size_t at = next; at < std::min(end, next + operand_lookahead); ++at) {
      if (!is_anchored(*operands_[at], scope)) continue;
      chosen = at;
      break;
    }
  }
  std::swap(operands_[next], operands_[chosen]);
  const bool go_on =
      solve_operand(*operands_[next], scope, [&] { return join_from(next + 1, end, scope, emit); });
  std::swap(operands_[next], operands_[chosen]);
  return go_on;
}

bool Backtracker::join_laterally(const Join& node, Scope scope, Emit emit) {
  const Scope own = own_scope(scope);
  const Pattern& right = *node.operands[1];
  return enumerate(*node.operands[0], scope, [&] {
    const Table rows = substituted_rows(right, own);
    Relation relation(in_scope(right), rows.cells(), rows.size());
    return match_relation(relation, scope, emit);
  });
}

/// Whether matching can start from a term, and so makes no cross product.
bool Backtracker::is_anchored(const Pattern& pattern, Scope scope) const {
  const auto is_bound = [&](const Slot& slot) {
    return slot.is_variable() && bindings_.get(slot.var, scope.floor);
  };
  if (const auto* path = pattern.as<Path>()) {
    return path->subject.term || path->object.term || is_bound(path->subject) ||
           is_bound(path->object);
  }
  const auto* bgp = pattern.as<Bgp>();
  return bgp != nullptr && std::ranges::any_of(bgp->triples, [&](const TriplePattern& triple) {
           return is_bound(triple.subject) || is_bound(triple.object);
         });
}

bool Backtracker::unite(const Pattern& pattern, Scope scope, Emit emit) {
  if (const Pattern* branch = toward_focus(pattern)) return enumerate(*branch, scope, emit);
  for (const PatternPtr& branch : pattern.as<Union>()->branches) {
    if (!enumerate(*branch, scope, emit)) return false;
  }
  return true;
}

bool Backtracker::left_join(const LeftJoin& node, Scope scope, Emit emit) {
  const Scope own = own_scope(scope);
  return enumerate(*node.left, scope, [&] {
    const Mark left_end = bindings_.mark();
    bool matched = false;
    // The right side sees only the left, since a match counts even if it clashes with the rest.
    const bool go_on = solve_operand(*node.right, own, [&] {
      if (!holds(node.conditions, own)) return true;
      matched = true;
      return !agrees_with_hidden(scope, own, left_end) || emit();
    });
    return go_on && (matched || emit());
  });
}

/// Whether what was bound `since` agrees with the bindings that `outer` shows and `own` hides.
bool Backtracker::agrees_with_hidden(Scope outer, Scope own, Mark since) {
  if (outer.floor == own.floor) return true;
  context_.budget.spend((bindings_.mark() - since) / 8);
  for (const auto& [var, before] : bindings_.changes_since(since)) {
    if (before.time <= outer.floor || before.time > own.floor) continue;
    if (!context_.has_known_identity(before.term)) context_.lucky = true;
    if (before.term != known(var, own)) return false;
  }
  return true;
}

bool Backtracker::is_subtracted(const Pattern& right, Scope own) {
  const std::vector<VarId>& variables = in_scope(right);
  context_.spend_on_row(variables.size());
  if (std::ranges::none_of(variables, [&](VarId var) { return !!bindings_.get(var, own.floor); })) {
    return false;
  }
  const Mark left_end = bindings_.mark();
  const auto is_prebound = [&](VarId var) { return context_.query.variables[var].is_prebound; };
  const auto is_shared = [&](const Bindings::Change& change) {
    return change.before.time > own.floor && change.before.time <= left_end &&
           !is_prebound(change.var);
  };
  bool compatible = false;
  const bool kept = solve_operand(right, own, [&] {
    compatible = true;
    return std::ranges::none_of(bindings_.changes_since(left_end), is_shared);
  });
  if (!kept || !compatible || std::ranges::none_of(variables, [&](VarId var) {
        return bindings_.is_pinned(var) || is_prebound(var);
      })) {
    return !kept;
  }
  // In SPARQL 1.1 a substituted variable is not shared; in 1.2 and in common engines it is.
  if (context_.options.replay) context_.lucky = true;
  return context_.query.version == Version::sparql12;
}

bool Backtracker::extend(const Extend& node, Scope scope, Emit emit) {
  const Scope own = own_scope(scope);
  return enumerate(*node.input, scope, [&] {
    const Term term = value(node.expression, own);
    const Mark mark = bindings_.mark();
    return emit_and_undo(!term || bind(node.target.var, term, scope), mark, emit);
  });
}

bool Backtracker::label(const Labels& node, Scope scope, Emit emit) {
  if (!context_.options.bind_labels) return enumerate(*node.input, scope, emit);
  const Scope own = own_scope(scope);
  return enumerate(*node.input, scope, [&] {
    const Mark mark = bindings_.mark();
    const bool compatible = std::ranges::all_of(node.bindings, [&](const LabelBinding& binding) {
      const Term entity = bindings_.get(binding.entity.var, own.floor);
      return !entity || known(binding.label.var, own) ||
             bind(binding.label.var, label_of(entity, binding.predicate), scope);
    });
    return emit_and_undo(compatible, mark, emit);
  });
}

Term Backtracker::label_of(Term entity, Term predicate) {
  TermPool& terms = context_.terms;
  context_.budget.spend();
  if (context_.is_open(entity) || entity.is_triple()) return context_.open({});
  if (!data_.graph_names().empty()) {
    if (!label_graph_) label_graph_ = terms.iri(vocabulary::label_service);
    const Probe given{{entity, predicate, {}, label_graph_}};
    if (const Quad* quad = data_.find(given).next()) return quad->object;
  }
  context_.spend_on_text(entity.text().size());
  return terms.string(entity.text());
}

}  // namespace sparqlens::eval
