#include "analyzer/analysis/web/chain.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/quad_patterns.h"
#include "analyzer/algebra/required.h"
#include "analyzer/algebra/walk.h"
#include "analyzer/analysis/facts/stable_values.h"
#include "analyzer/analysis/grounds.h"
#include "analyzer/analysis/replay/witness.h"
#include "analyzer/analysis/web/inert_link.h"
#include "analyzer/analysis/web/numbered_text.h"
#include "analyzer/analysis/web/tracer.h"
#include "analyzer/rdf/literal.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis {

namespace {

constexpr std::string_view number_mark = "{i}";
/// No budget pays for a longer replay.
constexpr double longest_chain = 1e9;

bool is_of_links(Term term) {
  const std::string_view start = term.text().substr(0, late_links.size());
  constexpr std::size_t dot = late_links.find('.');
  static_assert(early_links[dot] == '.');
  return start.size() > dot && start[dot] == '.' &&
         (same_ignoring_case(start, late_links) || same_ignoring_case(start, early_links));
}

bool spells_link(Term term) {
  bool found = false;
  for_each_leaf(term, [&](Term leaf) { found = found || (leaf && is_of_links(leaf)); });
  return found;
}

bool is_apart_from_links(const Query& query) {
  bool is_apart = true;
  for_each_constant(query, [&](Term constant) { is_apart = is_apart && !spells_link(constant); });
  return is_apart;
}

/// Where a link can enter the rows of a query. Graphs are ignored, which only finds more places.
class Entries {
 public:
  explicit Entries(const Quad& link)
      : link_{link.subject, link.predicate, link.object},
        numbered_{is_numbered(link.subject), is_numbered(link.predicate),
                  is_numbered(link.object)} {}

  /// Calls `visit(variables, fixes_link)` on each triple pattern and path that can use a link, with
  /// the variables that it may bind to numbered IRIs, and whether any one of those tells which link
  /// it used.
  template <class Visit>
  void for_each(const Pattern& root, Visit visit) const {
    walk(root, [&](const Pattern& pattern) {
      if (const auto* bgp = pattern.as<Bgp>()) {
        for (const TriplePattern& triple : bgp->triples) {
          if (fits_constants(triple, link_)) visit(variables_at_numbers(triple), true);
        }
      } else if (const auto* path = pattern.as<Path>(); path != nullptr && may_use(*path)) {
        std::vector<VarId> ends;
        for_each_binder(pattern, [&](VarUse end) { ends.push_back(end.var); });
        // A link between two numbered IRIs touches nothing else, so a path through it ends there.
        visit(ends, numbered_[0] && numbered_[2]);
      }
    });
  }

  /// The texts that the numbers follow.
  std::vector<std::string_view> stems() const {
    std::vector<std::string_view> found;
    for (const Term term : {link_.subject, link_.predicate, link_.object}) {
      if (is_numbered(term)) found.push_back(term.text().substr(0, term.text().find(number_mark)));
    }
    return found;
  }

 private:
  static bool is_numbered(Term term) { return term.is_iri() && term.text().ends_with(number_mark); }

  bool may_use(const Path& path) const {
    return (may_be_empty(path.path) && path.subject.is_variable() && path.object.is_variable()) ||
           std::ranges::any_of(steps_of(path),
                               [&](const auto& step) { return step.matches(link_); });
  }

  std::vector<VarId> variables_at_numbers(const TriplePattern& triple) const {
    std::vector<VarId> found;
    const std::array slots{&triple.subject, &triple.predicate, &triple.object};
    for (std::size_t place = 0; place < slots.size(); ++place) {
      if (numbered_[place]) found.push_back(slots[place]->var);
    }
    return found;
  }

  Quad link_;
  std::array<bool, 3> numbered_;
};

/// Traces the numbered IRIs, and with them the counts that grow with the chain.
class LinkTracer final : public Tracer {
 public:
  LinkTracer(const PreparedQuery& prepared, const Entries& entries, std::vector<Marks> sources)
      : Tracer(prepared, std::move(sources)), entries_(entries) {}

  /// The largest number of rows that the query can tell from more.
  double largest_number() const { return largest_compared_ + sliced_; }
  bool ranks_links = false;
  std::optional<std::size_t> leading_count;

 private:
  /// The label of an entity is its text, where the data gives none.
  Marks of_label_of_iri() const override { return mark::text; }

  Marks of_aggregate(const Group& group, const Aggregate& aggregate, Marks argument) override {
    if (has_finite_groups(group)) return Tracer::of_aggregate(group, aggregate, argument);
    if (!is_comparable(argument)) return mark::opaque;
    return aggregate.op == AggregateOp::count ? mark::count : mark::pooled;
  }

  /// Whether the keys of a group tell each link that its rows use.
  bool has_finite_groups(const Group& group) const {
    const auto is_key = [&](VarId var) { return groups_by(group, var); };
    bool are_finite = true;
    entries_.for_each(*group.input, [&](const std::vector<VarId>& variables, bool fixes_link) {
      are_finite = are_finite && fixes_link && std::ranges::any_of(variables, is_key);
    });
    return are_finite;
  }

  bool allows_slice(const Pattern& pattern, Marks keys) override {
    const Slice& slice = *pattern.as<Slice>();
    const bool is_outermost = &pattern == prepared_.top.slice;
    if (const auto column = find_leading_count(pattern); column && reaches_result(pattern)) {
      leading_count = column;
      return true;
    }
    bool has_links = false;
    entries_.for_each(pattern, [&](const std::vector<VarId>&, bool) { has_links = true; });
    const double skipped = is_outermost ? 0 : static_cast<double>(slice.offset);
    // What one slice skips is missing from the count that the next one, or a filter, sees.
    if (has_links) sliced_ += skipped + static_cast<double>(slice.limit.value_or(0));
    if (!is_traced(keys)) return true;
    ranks_links = true;
    return is_outermost && is_comparable(keys & ~mark::computed) && shows_what_it_ranks();
  }

  /// Whether each row that the slice takes, from its first on, is a row of the result.
  bool reaches_result(const Pattern& slice) const {
    const Pattern* at = prepared_.query.root.get();
    while (at != &slice) {
      const auto* join = at->as<Join>();
      const auto* extend = at->as<Extend>();
      const bool keeps_rows =
          at->as<Project>() != nullptr || at->as<OrderBy>() != nullptr ||
          at->as<Labels>() != nullptr || (join != nullptr && join->operands.size() == 1) ||
          (extend != nullptr &&
           prepared_.facts.of(*extend->input).never_bound(extend->target.var)) ||
          (at == prepared_.top.slice && never_cuts(*at, prepared_.facts));
      if (!keeps_rows) return false;
      for_each_operand(*at, [&](const Pattern& input) { at = &input; });
    }
    return at == prepared_.top.slice || slice.as<Slice>()->offset == 0;
  }

  std::optional<std::size_t> find_leading_count(const Pattern& slice) const {
    const Pattern* order = modifiers_of(slice).order;
    if (order == nullptr) return std::nullopt;
    const OrderKey& key = order->as<OrderBy>()->keys.front();
    const Expr& value = key.expression;
    if (!key.descending || value.op != Op::variable || marks(value.var) != mark::count ||
        prepared_.query.form != Form::select) {
      return std::nullopt;
    }
    const auto column = std::ranges::find(prepared_.shown, value.var);
    if (column == prepared_.shown.end()) return std::nullopt;
    return column - prepared_.shown.begin();
  }

  bool shows_what_it_ranks() const {
    bool shows = prepared_.query.form == Form::select;
    for_each_expression(*prepared_.top.order, [&](const Expr& key) {
      walk(key, [&](const Expr& part) {
        if (part.op != Op::variable || !is_traced(marks(part.var))) return;
        shows = shows && is_comparable(marks(part.var)) &&
                std::ranges::find(prepared_.shown, part.var) != prepared_.shown.end();
      });
    });
    return shows;
  }

  bool is_blind(const Expr& test, const Expr& tested) override {
    const bool is_count = tested.op == Op::variable && marks(tested.var) == mark::count;
    if (!about(test.op).is_comparison() || test.op == Op::in || test.op == Op::not_in) {
      return &tested == &test.args.front() && !reads_count(tested) &&
             ignores_number(test, entries_.stems());
    }
    const Term bound = test.args[&tested == &test.args.front() ? 1 : 0].term;
    const std::optional<double> number = is_count ? approximate_number(bound) : std::nullopt;
    if (!number || !(std::abs(*number) < longest_chain)) return false;
    largest_compared_ = std::max(largest_compared_, *number);
    return true;
  }

  bool reads_count(const Expr& expression) const {
    return (expression.op == Op::variable && (marks(expression.var) & mark::count) != 0) ||
           std::ranges::any_of(expression.args,
                               [&](const Expr& part) { return reads_count(part); });
  }

  const Entries& entries_;
  double largest_compared_ = 0, sliced_ = 0;
};

}  // namespace

std::optional<Chain> Chain::of_inert(const Quad& link, const PreparedQuery& prepared,
                                     eval::Budget& budget) {
  const std::optional<Proof> proof = Proof::admit(grounds::inert_links, prepared.query);
  const Inertness inertness = inertness_of(link, prepared, !proof, budget);
  if (inertness == Inertness::none || !is_apart_from_links(prepared.query)) return std::nullopt;
  Chain chain(link, proof.value_or(grounds::unmatched_links));
  // A filter may compare a link with itself, or with another.
  if (inertness == Inertness::by_filter) chain.length_ = 2;
  return chain;
}

std::optional<Chain> Chain::of_alike(const Quad& link, const PreparedQuery& prepared) {
  const std::optional<Proof> proof = Proof::admit(grounds::alike_links, prepared.query);
  if (!proof) return std::nullopt;
  const Entries entries(link);
  std::vector<Marks> sources(prepared.query.variables.size());
  // How many links one row, with all that it is tested against, can hold.
  std::size_t held = prepared.query.form == Form::describe ? 1 : 0;
  entries.for_each(*prepared.query.root, [&](const std::vector<VarId>& variables, bool fixes_link) {
    for (const VarId var : variables) sources[var] = mark::iri;
    held += fixes_link ? 1 : 2;
  });
  LinkTracer tracer(prepared, entries, std::move(sources));
  if (!tracer.trace() || tracer.largest_number() >= longest_chain) return std::nullopt;
  if (!is_apart_from_links(prepared.query)) return std::nullopt;

  Chain chain(link, *proof);
  chain.length_ = held + static_cast<std::size_t>(tracer.largest_number()) + 1;
  chain.leading_count_ = tracer.leading_count;
  chain.ranks_links_ = tracer.ranks_links;
  chain.has_twins_ = !tracer.ranks_links;
  for (std::size_t column = 0; column < prepared.shown.size(); ++column) {
    const Marks marks = tracer.marks(prepared.shown[column]);
    // The least of all links has no twin.
    if ((marks & mark::pooled) != 0) chain.has_twins_ = false;
    if ((marks & mark::opaque) == 0) continue;
    if (prepared.query.form != Form::select) return std::nullopt;
    chain.opaque_columns_.push_back(column);
  }
  return chain;
}

bool Chain::is_apart_from(std::span<const Quad> data) {
  return std::ranges::none_of(data, [](const Quad& quad) {
    return spells_link(quad.subject) || spells_link(quad.predicate) || spells_link(quad.object) ||
           spells_link(quad.graph);
  });
}

bool is_numbered_link(Term term) {
  return term.is_definite() && is_of_links(term) && is_digit(term.text().back());
}

}  // namespace sparqlens::analysis
