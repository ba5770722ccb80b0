#include <algorithm>
#include <limits>

#include "analyzer/algebra/required.h"
#include "analyzer/eval/functions/text_search.h"
#include "analyzer/eval/patterns/backtracker.h"
#include "analyzer/eval/patterns/paths.h"

// The patterns that read data: triples, paths, GRAPH and finished rows.

namespace sparqlens::eval {

namespace {

/// How many triples are considered for going next.
constexpr std::size_t lookahead = 32;
constexpr std::size_t first_triples = 16;
constexpr std::size_t most_graphs_tried_blindly = 8;

}  // namespace

bool Backtracker::match(const Pattern& bgp, Scope scope, Emit emit) {
  const std::vector<TriplePattern>& triples = bgp.as<Bgp>()->triples;
  const std::size_t first = triples_.size();
  context_.budget.spend(triples.size() / 8);
  triples_.reserve(first_triples);
  for (const TriplePattern& triple : triples) triples_.push_back(&triple);
  const bool go_on = match_from(bgp, first, triples_.size(), scope, emit);
  triples_.resize(first);
  return go_on;
}

[[gnu::always_inline]] inline Probe Backtracker::probe(const TriplePattern& triple, Scope scope) {
  return {{known(triple.subject, scope), known(triple.predicate, scope),
           known(triple.object, scope), scope.graph}};
}

/// The literal that the triple tests, if it is a search in a text.
Term Backtracker::searched_text(const TriplePattern& triple, Scope scope) {
  if (!triple.magic || !is_text_search(triple)) return {};
  const Term subject = known(triple.subject, scope);
  return subject.is_literal() ? subject : Term();
}

bool Backtracker::passes(const TriplePattern& search, Term text) {
  context_.spend_on_text((text.text().size() + 1) * (search.object.term.text().size() / 8 + 1));
  const auto passed =
      context_.options.engine ? passes_text_search(search, text.text()) : std::nullopt;
  if (!passed && context_.options.replay) context_.lucky = true;
  return passed.value_or(false);
}

/// A search in a text waits for its text, and then comes first.
std::size_t Backtracker::count_matches(const TriplePattern& triple, const Dataset::Cursor& matches,
                                       Scope scope) {
  if (triple.magic && is_text_search(triple)) {
    if (!known(triple.subject, scope)) return std::numeric_limits<std::size_t>::max();
    if (searched_text(triple, scope)) return 1;
  }
  return matches.count();
}

/// Takes the triple with the fewest matches next.
bool Backtracker::match_from(const Pattern& bgp, std::size_t next, std::size_t end, Scope scope,
                             Emit emit) {
  if (next == end) return emit();
  check_stack();
  std::size_t chosen = next;
  std::size_t fewest = 1;
  Dataset::Cursor cursor = data_.find(probe(*triples_[next], scope));
  if (next + 1 < end) {
    context_.budget.spend();
    fewest = count_matches(*triples_[next], cursor, scope);
  }
  for (std::size_t at = next + 1; at < std::min(end, next + lookahead) && fewest > 1; ++at) {
    context_.budget.spend();
    const Dataset::Cursor other = data_.find(probe(*triples_[at], scope));
    const std::size_t count = count_matches(*triples_[at], other, scope);
    if (count < fewest) std::tie(fewest, chosen, cursor) = std::tie(count, at, other);
  }
  if (fewest == 0) return true;
  std::swap(triples_[next], triples_[chosen]);
  const TriplePattern& triple = *triples_[next];
  const Mark mark = bindings_.mark();
  bool go_on = true;
  if (const Term text = searched_text(triple, scope); text && passes(triple, text)) {
    go_on = emit_and_undo(bind(triple.subject, text, scope), mark,
                          [&] { return match_from(bgp, next + 1, end, scope, emit); });
  }
  for (const Quad* quad = cursor.next(); quad != nullptr && go_on; quad = cursor.next()) {
    context_.budget.spend();
    context_.begin_solution();
    if (is_in_focus(bgp, triple, *quad) && bind(triple.subject, quad->subject, scope) &&
        bind(triple.predicate, quad->predicate, scope) &&
        bind(triple.object, quad->object, scope)) {
      go_on = match_from(bgp, next + 1, end, scope, emit);
    }
    bindings_.undo(mark);
  }
  std::swap(triples_[next], triples_[chosen]);
  return go_on;
}

bool Backtracker::is_in_focus(const Pattern& bgp, const TriplePattern& triple,
                              const Quad& quad) const {
  if (focus_ == nullptr) return true;
  if (&triple == focus_->triple) return &quad == focus_->quad;
  const Pattern& home = *focus_->route.back();
  const bool earlier = &bgp == &home ? &triple < focus_->triple : bgp.id < home.id;
  return !earlier || &quad != focus_->quad;
}

bool Backtracker::match_path(const Pattern& pattern, Scope scope, Emit emit) {
  const Path& node = *pattern.as<Path>();
  const Term subject = known(node.subject, scope);
  const Term object = known(node.object, scope);
  const auto is_constant = [&](const Slot& slot) {
    return slot.term || bindings_.is_pinned(slot.var);
  };
  if (is_constant(node.subject)) return match_path_from(pattern, subject, false, scope, emit);
  if (is_constant(node.object)) return match_path_from(pattern, object, true, scope, emit);
  const PathWalker walker(data_, scope.graph, context_.budget);
  if (!subject && !object) {
    return std::ranges::all_of(walker.nodes(), [&](Term start) {
      return match_path_from(pattern, start, false, scope, emit);
    });
  }
  // With both ends known, an end that stays from row to row is walked from only once.
  Term& last_object = memo(pattern).last_object;
  const bool backward = !subject || (object && object == last_object);
  last_object = object;
  const Term start = backward ? object : subject;
  if (walker.is_node(start)) return match_path_from(pattern, start, backward, scope, emit);
  // Between two variables even a path of no steps needs a node of the graph. Engines that keep a
  // sequence in one piece do not ask that of the variable in its middle.
  const VarId var = (backward ? node.object : node.subject).var;
  const bool in_middle = context_.query.variables[var].origin == Variable::Origin::path_step;
  if (!in_middle || !context_.options.replay) return true;
  ++doubts_;
  const bool go_on = match_path_from(pattern, start, backward, scope, emit);
  --doubts_;
  return go_on;
}

bool Backtracker::match_path_from(const Pattern& pattern, Term start, bool backward, Scope scope,
                                  Emit emit) {
  const Path& node = *pattern.as<Path>();
  Memo& last = memo(pattern);
  const Quad walk = backward ? Quad{.object = start} : Quad{.subject = start};
  const std::initializer_list<Term> key{scope.graph, walk.subject, walk.object};
  if (!std::ranges::equal(last.key, key)) {
    last.key = key;
    last.path_ends.clear();
    PathWalker(data_, scope.graph, context_.budget)
        .follow(node.path, start, backward, last.path_ends);
    std::sort(last.path_ends.begin(), last.path_ends.end());
  }
  const Slot& far = backward ? node.subject : node.object;
  const Mark mark = bindings_.mark();
  if (!bind(backward ? node.object : node.subject, start, scope)) return true;
  auto ends = std::pair(last.path_ends.begin(), last.path_ends.end());
  if (const Term wanted = known(far, scope))
    ends = std::equal_range(ends.first, ends.second, wanted);
  const Mark started = bindings_.mark();
  const bool go_on = std::all_of(ends.first, ends.second, [&](Term end) {
    context_.budget.spend();
    context_.begin_solution();
    return emit_and_undo(bind(far, end, scope), started, emit);
  });
  bindings_.undo(mark);
  return go_on;
}

bool Backtracker::match_graph(const Graph& node, Scope scope, Emit emit) {
  const auto solve_in = [&](Term name) {
    if (node.service && name.is_blank()) return true;
    return enumerate(*node.input, {name, scope.floor}, [&] {
      const Mark mark = bindings_.mark();
      return emit_and_undo(bind(node.name, name, scope), mark, emit);
    });
  };
  if (const Term name = known(node.name, scope)) {
    if (data_.find({{.graph = name}}).next() != nullptr) return solve_in(name);
    if (!node.service || !node.silent || context_.options.plain_graphs) return true;
    // An engine may take a service without data for one that is down, or for one that is empty.
    if (context_.options.replay) context_.lucky = true;
    return emit();
  }
  if (data_.graph_names().size() <= most_graphs_tried_blindly) {
    return std::ranges::all_of(data_.graph_names(), solve_in);
  }
  return std::ranges::all_of(candidate_graphs(*node.input, scope), solve_in);
}

std::vector<Term> Backtracker::candidate_graphs(const Pattern& input, Scope scope) {
  const std::span<const Term> all = data_.graph_names();
  std::optional<Probe> best;
  std::size_t fewest = all.size();
  for_each_required_triple(input, [&](const TriplePattern& triple) {
    context_.budget.spend();
    const Probe anywhere{probe(triple, scope).quad, true};
    const std::size_t count = data_.count(anywhere);
    if (count < fewest) std::tie(fewest, best) = std::pair(count, anywhere);
  });
  context_.budget.spend(fewest);
  if (!best) return {all.begin(), all.end()};
  std::vector<Term> names;
  Dataset::Cursor cursor = data_.find(*best);
  while (const Quad* quad = cursor.next()) {
    if (quad->graph) names.push_back(quad->graph);
  }
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

bool Backtracker::match_relation(Relation& relation, Scope scope, Emit emit) {
  const std::vector<VarId>& columns = relation.columns();
  const Mark mark = bindings_.mark();
  const auto match_row = [&](std::size_t number) {
    context_.spend_on_row(columns.size());
    context_.begin_solution();
    const Row row = relation[number];
    bool compatible = true;
    for (std::size_t at = 0; at < row.size() && compatible; ++at) {
      compatible = !row[at] || bind(columns[at], row[at], scope);
    }
    return emit_and_undo(compatible, mark, emit);
  };
  std::span<const Relation::Entry> equal;
  std::span<const Relation::Entry> unbound;
  std::size_t fewest = relation.size();
  const std::size_t indexed_columns = relation.wants_index() ? columns.size() : 0;
  context_.spend_on_row(indexed_columns);
  for (std::size_t at = 0; at < indexed_columns && fewest > 1; ++at) {
    const Term wanted = bindings_.get(columns[at], scope.floor);
    if (!wanted || !context_.has_known_identity(wanted)) continue;
    const auto with = relation.rows_with(at, wanted, context_);
    const auto without = relation.rows_with(at, {}, context_);
    if (with.size() + without.size() >= fewest) continue;
    std::tie(equal, unbound, fewest) = std::tuple(with, without, with.size() + without.size());
  }
  if (fewest < relation.size()) {
    const auto match_entry = [&](Relation::Entry entry) { return match_row(entry.row); };
    return std::ranges::all_of(equal, match_entry) && std::ranges::all_of(unbound, match_entry);
  }
  for (std::size_t number = 0; number < relation.size(); ++number) {
    if (!match_row(number)) return false;
  }
  return true;
}

}  // namespace sparqlens::eval
