#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyzer/algebra/walk.h"
#include "analyzer/syntax/dialects/engines.h"
#include "analyzer/syntax/dialects/vendors.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

using syntax::VendorPart;

class ForeignParts {
 public:
  explicit ForeignParts(Context& context)
      : context_(context), engine_(syntax::engine_of(context.query.dialect).name) {
    walk(context.query, [&](const Pattern& pattern) {
      const auto* graph = pattern.as<Graph>();
      if (graph != nullptr && graph->service) services_.push_back(pattern.span);
    });
  }

  void run() {
    for (const Remark& remark : context_.query.remarks) check(remark);
    walk(context_.query, [&](const Pattern& pattern) { check(pattern); });
    walk_expressions(context_.query, [&](const Expr& call) {
      if (call.op == Op::extension) check(VendorPart::function, call.term, call.span);
    });
  }

 private:
  /// What stands inside a SERVICE is not this engine's to answer.
  bool is_sent_away(Span span) const {
    return std::ranges::any_of(services_,
                               [&](Span outer) { return outer != span && outer.contains(span); });
  }

  void check(const Remark& remark) {
    const bool is_hint = remark.kind == Remark::Kind::hint;
    if ((!is_hint && remark.kind != Remark::Kind::label_service) || is_sent_away(remark.span) ||
        syntax::product_of(context_.query.dialect) == Dialect::blazegraph) {
      return;
    }
    if (is_hint) {
      context_.report(foreign_extension, remark.span,
                      fmt::format("{} does not know this query hint", engine_),
                      "it reads the hint as a triple pattern, which matches nothing; remove it");
    } else {
      context_.report(
          foreign_extension, remark.span,
          fmt::format("the label service belongs to Wikidata's Blazegraph, not to {}", engine_),
          "match each label, as in `OPTIONAL { ?x rdfs:label ?xLabel FILTER(LANG(?xLabel) = "
          "\"en\") }`");
    }
  }

  void check(const Pattern& pattern) {
    if (const auto* graph = pattern.as<Graph>(); graph != nullptr && graph->vendor) {
      check(VendorPart::service, graph->name.term, pattern.span, graph->name.span);
    } else if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) {
        if (triple.magic)
          check(VendorPart::predicate, triple.predicate.term, triple.predicate.span);
      }
    } else if (const auto* group = pattern.as<Group>()) {
      for (const Aggregate& call : group->aggregates)
        check(VendorPart::function, call.function, call.span);
    }
  }

  void check(VendorPart what, Term iri, Span whole, Span shown = {}) {
    if (!iri.is_iri()) return;
    const syntax::Engine* owner = syntax::foreign_owner(iri.text(), what, context_.query.dialect);
    if (owner == nullptr || is_sent_away(whole) || !reported_.insert(iri).second) return;
    if (shown.empty()) shown = whole;
    const bool is_predicate = what == VendorPart::predicate,
               is_service = what == VendorPart::service;
    context_.report(
        foreign_extension, shown,
        fmt::format("{} {} of {}, not of {}", context_.quote(shown),
                    is_predicate ? "is a magic predicate"
                    : is_service ? "is a service"
                                 : "calls a function",
                    owner->name, engine_),
        fmt::format("{0} {1}; use what {0} has for it, or if the query is for {2}, name that "
                    "dialect",
                    engine_,
                    is_predicate ? "looks for it in the data"
                    : is_service ? "takes it for the address of an endpoint"
                                 : "refuses the call, or gives it no value",
                    owner->name));
  }

  Context& context_;
  std::string_view engine_;
  std::vector<Span> services_;
  std::set<Term> reported_;
};

void check_foreign_extension(Context& context) {
  const Dialect dialect = context.query.dialect;
  if (dialect != Dialect::standard && dialect != Dialect::automatic) ForeignParts(context).run();
}

}  // namespace

const Rule foreign_extension{
    .name = "foreign-extension",
    .severity = Severity::warning,
    .summary = "A service, magic predicate or function belongs to another engine.",
    .explanation = R"(These extensions have the standard's syntax, so a query that moves to another
engine still parses. There a magic predicate or a query hint is a triple pattern that matches
nothing, and a service is an endpoint that does not answer.

The rule needs a dialect that names an engine or an endpoint. It leaves alone what stands inside a
SERVICE, and Jena's ARQ library under `graphdb` and `stardog`, which may have copied it.)",
    .firing = R"(SELECT ?book { ?book :title ?title . ?title <bif:contains> "tides" })",
    .quiet = R"(SELECT ?book { ?book :title ?title FILTER(CONTAINS(?title, "tides")) })",
    .dialect = Dialect::qlever,
    .check_query = check_foreign_extension,
    .needs_preset = true,
    .edition = Edition::second,
    .tolerates = Holes::sections,
};

}  // namespace sparqlens::rules
