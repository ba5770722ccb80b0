#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>

#include "analyzer/syntax/dialects/vendors.h"
#include "analyzer/text/tokens.h"
#include "rules/support/context.h"
#include "rules/support/names.h"

namespace sparqlens::rules {
namespace {

using syntax::GraphHabit;

bool has_habit(const Context& context, GraphHabit habit) {
  return syntax::has_habit(context.query.dialect, habit);
}

bool is_virtual(Term graph) { return graph && syntax::is_virtual_graph(graph.text()); }

/// The innermost GRAPH or SERVICE around a pattern; null if there is none.
const Graph* graph_around(const Scopes& scopes, const Pattern& pattern) {
  for (const Pattern* above = scopes.place(pattern).parent; above != nullptr;
       above = scopes.place(*above).parent) {
    if (const auto* graph = above->as<Graph>()) return graph;
  }
  return nullptr;
}

/// The IRIs of a text that surely name an ordinary graph, and no other than they spell.
class PlainNames {
 public:
  explicit PlainNames(const Context& context) {
    for (const auto& [span, iri] : context.parsed.iris) {
      bool& is_plain = names_.emplace(iri, true).first->second;
      is_plain &= !syntax::is_virtual_graph(iri.text()) && !rests_on_hole(context, span);
    }
    for (const Term unknown : context.query.stand_ins) names_.erase(unknown);
  }

  bool has(Term graph) const { return names_.contains(graph) && names_.at(graph); }
  bool has_all(std::span<const Term> graphs) const {
    return std::ranges::all_of(graphs, [&](Term graph) { return has(graph); });
  }

 private:
  std::map<Term, bool> names_;
};

/// FROM and USING against the patterns.
class DatasetCheck {
 public:
  explicit DatasetCheck(Context& context)
      : context_(context), query_(context.query), keyword_(context.is_update ? "USING" : "FROM") {
    for (const Remark& remark : query_.remarks) {
      if (remark.kind == Remark::Kind::dataset_clause) clauses_.push_back(remark.span);
    }
    std::ranges::sort(clauses_);
    for (const Pattern* pattern : context.scopes.patterns()) add(*pattern);
  }

  void run() {
    // A pragma of Virtuoso, or a FROM in a subquery, changes the dataset too.
    if (query_.has_omissions || clauses_.size() != query_.from.size() + query_.from_named.size() ||
        std::ranges::any_of(query_.from, is_virtual) ||
        std::ranges::any_of(query_.from_named, is_virtual)) {
      return;
    }
    if (!query_.from.empty()) {
      check_named_graphs_are_read();
    } else if (first_outside_ && !query_.with && !has_habit(context_, GraphHabit::keeps_default)) {
      report_empty_default();
    }
    if (has_habit(context_, GraphHabit::keeps_named)) return;
    const PlainNames plain(context_);
    const std::set<Term> named(query_.from_named.begin(), query_.from_named.end());
    if (!plain.has_all(query_.from_named)) return;
    for (const Pattern* pattern : graphs_) {
      const Term name = pattern->as<Graph>()->name.term;
      if (named.empty() ? !name || !is_virtual(name) : plain.has(name) && !named.contains(name))
        report_unreachable(*pattern);
    }
  }

 private:
  void add(const Pattern& pattern) {
    const auto* graph = pattern.as<Graph>();
    if (graph != nullptr && !graph->service && !context_.scopes.is_in_service(pattern))
      graphs_.push_back(&pattern);
    if (first_outside_ || graph_around(context_.scopes, pattern) != nullptr) return;
    if (pattern.as<Path>() != nullptr) first_outside_ = pattern.span;
    if (const auto* bgp = pattern.as<Bgp>()) {
      const auto triple = std::ranges::find(bgp->triples, false, &TriplePattern::magic);
      if (triple != bgp->triples.end()) first_outside_ = triple->span;
    }
  }

  void report_empty_default() {
    const std::string message =
        fmt::format("{0} NAMED without {0} leaves the default graph empty", keyword_);
    if (!graphs_.empty()) {
      context_
          .report(graph_mismatch, *first_outside_, message + ", so this pattern finds no triple",
                  fmt::format("move it into a GRAPH, or add a {} for it", keyword_))
          .related.push_back({clauses_.front(), "only GRAPH reads this graph"});
      return;
    }
    Diagnostic& finding = context_.report(
        graph_mismatch, clauses_.front(), message + ", and no GRAPH reads the named one",
        "leave out NAMED, or put the patterns in `GRAPH ?g { ... }`");
    finding.related.push_back({*first_outside_, "this finds no triple"});
    finding.fix = Fix{"Leave out NAMED"};
    for (const Span clause : clauses_) {
      Tokens tokens(context_.source(clause));
      tokens.take();
      const std::uint32_t named = clause.begin + tokens.take().span.begin;
      finding.fix->edits.push_back({{named, clause.begin + tokens.peek().span.begin}, ""});
    }
  }

  void check_named_graphs_are_read() {
    // DESCRIBE and a condition that a hole stands for may read any graph.
    if (!graphs_.empty() || query_.form == Form::describe || context_.is_template()) return;
    const std::set<Term> in_default(query_.from.begin(), query_.from.end());
    for (const auto& [span, iri] : context_.parsed.iris) {
      const auto clause = std::ranges::lower_bound(clauses_, span.end, {}, &Span::end);
      if (clause == clauses_.end() || !clause->contains(span) || in_default.contains(iri)) continue;
      context_.report(graph_mismatch, *clause, "no GRAPH reads this graph",
                      "leave out NAMED to add it to the default graph, or remove the clause");
      return;
    }
  }

  void report_unreachable(const Pattern& pattern) {
    const Slot& name = pattern.as<Graph>()->name;
    const bool has_named = !query_.from_named.empty();
    context_
        .report(graph_mismatch, {pattern.span.begin, name.span.end},
                has_named
                    ? fmt::format("this GRAPH matches nothing: no {} NAMED lists it", keyword_)
                    : fmt::format("this GRAPH matches nothing: {0} without {0} NAMED leaves no "
                                  "named graph",
                                  keyword_),
                fmt::format("add `{} NAMED {}`, or remove the {} clauses", keyword_,
                            name.term ? context_.source(name.span) : "<graph>", keyword_))
        .related.push_back({clauses_.front(), "this replaces the store's dataset"});
  }

  Context& context_;
  const Query& query_;
  std::string_view keyword_;
  std::vector<Span> clauses_;
  std::vector<const Pattern*> graphs_;
  /// The first pattern that reads the default graph.
  std::optional<Span> first_outside_;
};

/// The graph that DELETE changes against those in which WHERE matched the same triple.
class DeletionCheck {
 public:
  explicit DeletionCheck(Context& context) : context_(context), query_(context.query) {
    for (const Pattern* pattern : context.scopes.patterns()) {
      const auto* bgp = pattern->as<Bgp>();
      if (bgp == nullptr || is_only_tested(*pattern) || context.scopes.is_in_service(*pattern))
        continue;
      for (const TriplePattern& triple : bgp->triples)
        matches_[key_of(triple)].push_back({&triple, graph_around(context.scopes, *pattern)});
    }
  }

  void run() {
    for (std::size_t i = 0; i < query_.deleted_count; ++i) {
      const TriplePattern& triple = query_.construct_template[i];
      const bool has_own = !query_.template_graphs.empty() && query_.template_graphs[i];
      const std::optional<Slot>& target = has_own ? query_.template_graphs[i] : query_.with;
      const auto found = matches_.find(key_of(triple));
      const auto is_elsewhere = [&](const Match& match) { return differs(target, match); };
      if (found != matches_.end() && std::ranges::all_of(found->second, is_elsewhere))
        return report(triple, target, found->second.front());
    }
  }

 private:
  struct Match {
    const TriplePattern* triple;
    /// Null for the default graph of the pattern.
    const Graph* graph;
  };
  using SlotKey = std::pair<Term, VarId>;
  using Key = std::tuple<SlotKey, SlotKey, SlotKey>;

  static Key key_of(const TriplePattern& triple) {
    const auto key = [](const Slot& slot) { return SlotKey(slot.term, slot.term ? 0 : slot.var); };
    return {key(triple.subject), key(triple.predicate), key(triple.object)};
  }

  /// Under MINUS or EXISTS, to look into another graph is the point.
  bool is_only_tested(const Pattern& pattern) const {
    for (const Pattern* part = &pattern; part != nullptr;) {
      const Scopes::Place& place = context_.scopes.place(*part);
      const auto* minus = place.parent != nullptr ? place.parent->as<Minus>() : nullptr;
      if (place.tested != nullptr || (minus != nullptr && minus->right.get() == part)) return true;
      part = place.parent;
    }
    return false;
  }

  /// None stands for the store's default graph, and the empty Term for any named one.
  std::vector<Term> graphs_of(const Match& match) const {
    if (match.graph != nullptr) return {match.graph->name.term};
    if (query_.from.empty() && query_.with) return {query_.with->term};
    return query_.from;
  }

  bool differs(const std::optional<Slot>& target, const Match& match) {
    const std::vector<Term> sources = graphs_of(match);
    if (!target) {
      return !sources.empty() && std::ranges::none_of(sources, is_virtual) &&
             !has_habit(context_, GraphHabit::deletes_everywhere);
    }
    if (sources.empty()) return !has_habit(context_, GraphHabit::unites_graphs);
    // That is how one graph is subtracted from another.
    if (match.triple->predicate.is_variable() && match.triple->subject.is_variable()) return false;
    if (std::ranges::count(sources, target->term) > 0) return false;
    if (!plain_) plain_.emplace(context_);
    return plain_->has(target->term) && plain_->has_all(sources);
  }

  void report(const TriplePattern& triple, const std::optional<Slot>& target, const Match& match) {
    const bool is_default = graphs_of(match).empty();
    const std::string source = match.graph != nullptr ? context_.quote(match.graph->name.span)
                               : is_default           ? "the default graph"
                               : query_.from.empty()  ? context_.quote(query_.with->span)
                                                      : "the graphs of USING";
    Diagnostic& finding = context_.report(
        graph_mismatch, triple.span,
        fmt::format("this triple is deleted from {}, but was matched in {}",
                    target ? context_.quote(target->span) : "the default graph", source),
        is_default
            ? "that works only where the default graph is the union of all; else repeat "
              "the GRAPH in WHERE"
            : fmt::format(
                  "it stays where it was found; write `GRAPH {} {{ ... }}` around it",
                  match.graph != nullptr ? context_.source(match.graph->name.span) : "<graph>"));
    if (is_default) finding.severity = Severity::note;
    finding.related.push_back({match.triple->span, "matched here"});
  }

  Context& context_;
  const Query& query_;
  std::map<Key, std::vector<Match>> matches_;
  std::optional<PlainNames> plain_;
};

void check_graph_mismatch(Context& context) {
  const Query& query = context.query;
  if (!query.from.empty() || !query.from_named.empty()) DatasetCheck(context).run();
  if (query.deleted_count > 0 && !query.has_omissions) DeletionCheck(context).run();
}

}  // namespace

const Rule graph_mismatch{
    .name = "graph-mismatch",
    .severity = Severity::warning,
    .summary = "The dataset clauses, the patterns and the DELETE do not mean the same graphs.",
    .explanation = R"(FROM and FROM NAMED, and USING in an update, replace the whole dataset. With
only FROM NAMED the default graph is empty, and GRAPH can reach only what FROM NAMED lists. Virtuoso
and Blazegraph leave the other named graphs in reach, so under their dialects a GRAPH is not
reported.

A DELETE changes the graph that its own GRAPH or WITH names, or else the default graph, wherever
WHERE found the triple. GraphDB and Blazegraph then delete from every graph, and are left alone. So
is the deletion of a whole named graph's triples from another. To delete from a named graph what was
matched in the default one is a note, since many stores unite their graphs there.)",
    .firing = "DELETE { ?book :draft true } WHERE { GRAPH :shop { ?book :draft true } }",
    .quiet = "WITH :shop DELETE { ?book :draft true } WHERE { ?book :draft true }",
    .check_query = check_graph_mismatch,
    .needs_preset = true,
    .edition = Edition::second,
    .tolerates = Holes::conditions,
    .points_at = PointsAt::clause,
};

}  // namespace sparqlens::rules
