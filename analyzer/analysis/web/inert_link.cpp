#include "analyzer/analysis/web/inert_link.h"

#include <algorithm>
#include <array>

#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

namespace {

/// The places of a link, as bits: subject, predicate, object.
using Places = std::uint8_t;
constexpr Places every_place = 0b111, nodes = 0b101;

/// By variable: the places whose numbered IRI it may hold in a row that matters.
using Holders = std::vector<Places>;

class InertCheck {
 public:
  InertCheck(const Quad& link, const PreparedQuery& prepared, bool trusts_only_triples,
             eval::Budget& budget)
      : link_(link),
        facts_(prepared.facts),
        budget_(budget),
        trusts_only_triples_(trusts_only_triples),
        open_(prepared.query.variables.size(), every_place) {
    const std::array terms{link.subject, link.predicate, link.object};
    for (unsigned i = 0; i < terms.size(); ++i) {
      if (terms[i].is_iri() && terms[i].text().ends_with("{i}")) numbered_ |= 1U << i;
    }
  }

  Inertness of(const Pattern& root) {
    if (check(root, open_, nullptr)) return Inertness::by_patterns;
    trusts_filters_ = has_met_filter_;
    return trusts_filters_ && check(root, open_, nullptr) ? Inertness::by_filter : Inertness::none;
  }

 private:
  bool check(const Pattern& pattern, const Holders& above, const Graph* graph) {
    budget_.spend(1 + above.size() / 64);
    if (trusts_only_triples_ && &above != &open_) return check(pattern, open_, graph);
    if (pattern.as<Group>() != nullptr || pattern.as<Slice>() != nullptr) {
      return check_parts(pattern, open_, graph);
    }
    if (const auto* inner = pattern.as<Graph>()) return check_graph(*inner, above);
    if (pattern.as<Filter>() != nullptr) {
      has_met_filter_ = true;
      if (trusts_filters_) return check_parts(pattern, passing(pattern, above), graph);
    }
    if (pattern.as<Join>() == nullptr && pattern.as<Bgp>() == nullptr) {
      return check_parts(pattern, above, graph);
    }
    Holders holders = above;
    // What a later leaf bars may clear an earlier path, and with it the path's other end.
    for (int round = 0; round < (pattern.as<Join>() != nullptr ? 3 : 1); ++round) {
      for_each_required_leaf(pattern, [&](const Pattern& leaf) {
        if (round == 0 || leaf.as<Path>() != nullptr) narrow(leaf, graph, holders);
      });
    }
    return check_parts(pattern, holders, graph);
  }

  /// A filter may drop each row in which a variable holds an IRI.
  Holders passing(const Pattern& filter, Holders holders) const {
    for (const auto& [var, kinds] : facts_.of(filter).entries()) {
      if (!may_be(kinds, kind::iri)) holders[var] = 0;
    }
    return holders;
  }

  bool check_graph(const Graph& graph, const Holders& holders) {
    // A link in a named graph may bring that graph into being.
    bool needs_triple = !link_.graph;
    for_each_required_triple(*graph.input, [&](const TriplePattern&) { needs_triple = true; });
    // A link may wake a silent service, or lead an engine to ask one that is down.
    return needs_triple && !graph.silent && check(*graph.input, holders, &graph);
  }

  bool check_parts(const Pattern& pattern, const Holders& holders, const Graph* graph) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      return std::ranges::none_of(bgp->triples,
                                  [&](auto& one) { return uses(one, graph, holders); });
    }
    if (const auto* path = pattern.as<Path>()) return !uses(*path, graph, holders);
    const bool has_sides = pattern.as<LeftJoin>() != nullptr || pattern.as<Minus>() != nullptr;
    const Pattern* first = nullptr;
    bool is_clear = true;
    for_each_operand(pattern, [&](const Pattern& operand) {
      const bool is_right = has_sides && first != nullptr;
      is_clear = is_clear && (is_right ? check(operand, tried_on(*first), graph)
                                       : check(operand, holders, graph));
      if (first == nullptr) first = &operand;
    });
    for_each_expression(pattern, [&](const Expr& root) {
      walk(root, [&](const Expr& part) {
        is_clear = is_clear && (!part.pattern || check(*part.pattern, tried_on(*first), graph));
      });
    });
    return is_clear;
  }

  /// For a body that is tried on these rows, which hold no numbered IRI if the check succeeds.
  Holders tried_on(const Pattern& rows) const {
    Holders holders = open_;
    bar_bound(rows, holders);
    return holders;
  }

  void bar_bound(const Pattern& rows, Holders& holders) const {
    for (const auto& [var, kinds] : facts_.of(rows).entries()) {
      if (!may_be(kinds, kind::unbound)) holders[var] = 0;
    }
  }

  void narrow(const Pattern& leaf, const Graph* graph, Holders& holders) const {
    const auto* path = leaf.as<Path>();
    if (leaf.as<Values>() != nullptr || (path != nullptr && !uses(*path, graph, holders))) {
      bar_bound(leaf, holders);
    }
    const auto* bgp = leaf.as<Bgp>();
    if (bgp == nullptr) return;
    budget_.spend(bgp->triples.size());
    for (const TriplePattern& triple : bgp->triples) {
      const Places held = matches(triple, graph) ? numbered_ : 0;
      const std::array slots{&triple.subject, &triple.predicate, &triple.object};
      for (unsigned i = 0; i < slots.size(); ++i) {
        if (slots[i]->is_variable()) holders[slots[i]->var] &= held & (1U << i);
      }
    }
  }

  bool matches(QuadPattern pattern, const Graph* graph) const {
    pattern.named = graph != nullptr;
    if (graph != nullptr) pattern.graph = graph->name.term;
    return pattern.matches(link_);
  }

  bool matches(const TriplePattern& triple, const Graph* graph) const {
    return fits_constants(triple, link_) && matches(QuadPattern{}, graph);
  }

  bool uses(const TriplePattern& triple, const Graph* graph, const Holders& holders) const {
    if (!matches(triple, graph)) return false;
    const std::array slots{&triple.subject, &triple.predicate, &triple.object};
    for (unsigned i = 0; i < slots.size(); ++i) {
      const unsigned place = numbered_ & (1U << i);
      if (place != 0 && (holders[slots[i]->var] & place) == 0) return false;
    }
    return true;
  }

  bool uses(const Path& path, const Graph* graph, const Holders& holders) const {
    const bool ranges_over_nodes = may_be_empty(path.path) && path.subject.is_variable() &&
                                   path.object.is_variable() && matches(QuadPattern{}, graph);
    const auto is_step = [&](const QuadPattern& step) { return matches(step, graph); };
    if (!ranges_over_nodes && std::ranges::none_of(steps_of(path), is_step)) return false;
    // A link between two numbered IRIs touches nothing else, so a path through it ends at those.
    const auto may_end = [&](const Slot& end) {
      return end.is_variable() && (holders[end.var] & nodes) != 0;
    };
    return (numbered_ & nodes) != nodes || (may_end(path.subject) && may_end(path.object));
  }

  const Quad& link_;
  const Facts& facts_;
  eval::Budget& budget_;

  bool trusts_only_triples_;
  bool has_met_filter_ = false, trusts_filters_ = false;
  const Holders open_;
  Places numbered_ = 0;
};

}  // namespace

Inertness inertness_of(const Quad& link, const PreparedQuery& prepared, bool trusts_only_triples,
                       eval::Budget& budget) {
  // The check takes each numbered IRI to stand in one place.
  if (link.subject == link.object) return Inertness::none;
  const bool may_be_described = !link.graph && !link.subject.text().ends_with("{i}");
  if (prepared.query.form == Form::describe && may_be_described) return Inertness::none;
  return InertCheck(link, prepared, trusts_only_triples, budget).of(*prepared.query.root);
}

}  // namespace sparqlens::analysis
