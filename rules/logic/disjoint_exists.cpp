#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/algebra/mentions.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "analyzer/text/spelling.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// An EXISTS or NOT EXISTS, with the pattern whose rows it tests.
class RowTest {
 public:
  RowTest(Context& context, const Expr& test, const Pattern& holder)
      : context_(context), scopes_(context.scopes), test_(test), holder_(holder) {}

  void check() {
    if (shares_variable() || !searches_everywhere() || is_in_any_graph()) return;
    std::set<std::string_view> inner;
    for_each_mention(*test_.pattern, [&](VarId var) {
      if (context_.is_written(var)) inner.insert(name_of(var));
    });
    // Most engines put the row into a subquery too, although it does not select the variable.
    std::vector<const Binder*> seen;
    const Binder* missed = nullptr;
    for (const Binder& binder : scopes_.binders()) {
      if (binder.passes_on || !context_.is_written(binder.var) || test_.span.contains(binder.span))
        continue;
      const bool is_seen = scopes_.sees(holder_, binder.var);
      if (is_seen && inner.contains(name_of(binder.var))) return;
      if (is_seen) seen.push_back(&binder);
      if (missed == nullptr && inner.contains(name_of(binder.var)) && is_beside(binder))
        missed = &binder;
    }
    // Where the query only computes its one row, it asks about the data as a whole.
    const auto varies = [](const Binder* binder) {
      return binder->pattern->as<Extend>() == nullptr;
    };
    if (missed != nullptr || std::ranges::any_of(seen, varies)) report(inner, seen, missed);
  }

 private:
  std::string_view name_of(VarId var) const { return context_.query.variables[var].name; }

  bool shares_variable() const {
    bool shares = false;
    for_each_mention(*test_.pattern,
                     [&](VarId var) { shares = shares || scopes_.sees(holder_, var); });
    return shares;
  }

  /// Whatever runs the query may give it a value.
  bool is_parameter(const Slot& slot) const {
    const std::string_view written = context_.source(slot.span);
    return written.starts_with('$') || written.starts_with("?_") ||
           (!slot.is_variable() && written.starts_with('?'));
  }

  /// It matches data, and nothing in it says where to start.
  bool searches_everywhere() const {
    bool matches = false, has_start = context_.touches_hole(test_.span);
    const auto add = [&](const Slot& subject, const Slot& predicate, const Slot& object) {
      matches = true;
      has_start |= !subject.is_variable() || is_parameter(subject) || is_parameter(predicate) ||
                   is_parameter(object);
    };
    walk(*test_.pattern, [&](const Pattern& part) {
      if (const auto* bgp = part.as<Bgp>()) {
        for (const TriplePattern& triple : bgp->triples)
          add(triple.subject, triple.predicate, triple.object);
      } else if (const auto* path = part.as<Path>()) {
        add(path->subject, path->subject, path->object);
      } else if (const auto* graph = part.as<Graph>()) {
        has_start |= is_parameter(graph->name) || (graph->name.term && asks_for_any_triple(*graph));
      }
    });
    walk_expressions(*test_.pattern, [&](const Expr& read) {
      has_start |= read.args.empty() && is_parameter({read.term, read.var, read.span});
    });
    return matches && !has_start;
  }

  /// The way to ask whether a graph is there.
  static bool asks_for_any_triple(const Graph& graph) {
    const auto* bgp = graph.input->as<Bgp>();
    return bgp != nullptr && bgp->triples.size() == 1 && bgp->triples[0].predicate.is_variable();
  }

  /// Under `GRAPH ?g` the graph ties it to its row, and a vendor's service may mean anything.
  bool is_in_any_graph() const {
    for (const Pattern* above = &holder_; above != nullptr; above = scopes_.place(*above).parent) {
      const auto* graph = above->as<Graph>();
      if (graph != nullptr &&
          (graph->vendor || graph->name.is_variable() || is_parameter(graph->name) ||
           context_.touches_hole(graph->name.span)))
        return true;
    }
    return false;
  }

  bool is_beside(const Binder& binder) const {
    return scopes_.place(*binder.pattern).walls == scopes_.place(holder_).walls;
  }

  void report(const std::set<std::string_view>& inner, const std::vector<const Binder*>& seen,
              const Binder* missed) {
    Diagnostic& finding = context_.report(
        disjoint_exists, test_.span,
        fmt::format("this {} shares no variable with its rows, so it is the same for all of them",
                    test_.op == Op::exists ? "EXISTS" : "NOT EXISTS"),
        "one match anywhere in the data settles it; use a variable of the pattern around it");
    if (missed != nullptr) {
      const std::string variable = context_.name(missed->var);
      finding.help = fmt::format(
          "it sees only what its own braces bind, and in BIND only what stands before it; move it "
          "to the pattern that binds {}",
          variable);
      finding.related.push_back({missed->span, variable + " is bound here, out of its reach"});
      // These two may pass the row into a group, against the standard.
      const Dialect engine = syntax::product_of(context_.query.dialect);
      if (engine == Dialect::blazegraph || engine == Dialect::virtuoso)
        finding.severity = Severity::note;
      return;
    }
    for (const std::string_view name : inner) {
      Speller speller(name);
      for (const Binder* binder : seen) speller.consider(name_of(binder->var));
      if (const auto guess = speller.best()) {
        finding.help = fmt::format("did you mean ?{} for ?{}?", guess->word, name);
        return;
      }
    }
  }

  Context& context_;
  const Scopes& scopes_;
  const Expr& test_;
  const Pattern& holder_;
};

void check_disjoint_exists(Context& context) {
  // Each finding looks at every variable.
  constexpr std::size_t most_tests = 200;
  std::size_t count = 0;
  for (const Pattern* holder : context.scopes.patterns()) {
    for_each_expression(*holder, [&](const Expr& root) {
      walk(root, [&](const Expr& test) {
        // Virtuoso's subquery in an expression is lowered as a test, too.
        if (test.pattern && !context.source(test.span).starts_with('(') && ++count <= most_tests)
          RowTest(context, test, *holder).check();
      });
    });
  }
}

}  // namespace

const Rule disjoint_exists{
    .name = "disjoint-exists",
    .severity = Severity::warning,
    .summary = "An EXISTS or NOT EXISTS shares no variable with the rows that it tests.",
    .explanation = R"(It is then true for every row or for none: a single draft anywhere in the data
removes all books. The usual causes are a misspelt variable, and a filter with braces of its own.
Under the dialects of Blazegraph and Virtuoso, where the second may work, it is a note.

A test that starts from a constant subject or a parameter asks about that thing, and is left alone.
So is one in a query that has no other pattern, and one that asks whether a graph is empty.)",
    .firing = "SELECT ?book { ?book a :Book FILTER NOT EXISTS { ?other :draft true } }",
    .quiet = "SELECT ?book { ?book a :Book FILTER NOT EXISTS { ?book :draft true } }",
    .check_query = check_disjoint_exists,
    .needs_preset = true,
    .edition = Edition::second,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
