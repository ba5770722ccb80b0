#include <algorithm>
#include <tuple>

#include "analyzer/analysis/grounds.h"
#include "rules/support/clash.h"

namespace sparqlens::rules {
namespace {

void check_unsatisfiable_query(Context& context) {
  if (!context.is_unsatisfiable()) return;
  const analysis::Verdict& verdict = context.analysis.satisfiable;
  const std::vector<Span>& core = verdict.spans();
  // Short of a known mistake, the last part is the one that makes the earlier ones impossible.
  const auto guilt = [&](Span part) {
    return std::tuple(context.cause_within(part) != nullptr, !part.empty(), part);
  };
  const Span span = core.empty() ? context.query.span : std::ranges::max(core, {}, guilt);
  std::string message = context.is_update ? "this update can never change anything"
                                          : "this query can never return a result";
  if (verdict.ground().name == analysis::grounds::nothing_to_build.name) {
    message.append(": ").append(verdict.ground().text);
  }
  ClashExplainer(context).explain(
      core, context.report(unsatisfiable_query, span, std::move(message), {}));
}

}  // namespace

const Rule unsatisfiable_query{
    .name = "unsatisfiable-query",
    .severity = Severity::error,
    .summary = "No data gives the query a result.",
    .explanation =
        R"(This is proved, not guessed: whatever the data, a SELECT or CONSTRUCT is empty,
an ASK is false and an update changes nothing. The finding points at a smallest set of parts that
clash. Where a mistake such as an unbound variable is behind it, that is reported too.

No proof rests on a magic predicate, a vendor's service, an unknown function or an unknown
datatype.)",
    .firing = "SELECT ?book { ?book :pages ?pages FILTER(?pages > 500 && ?pages < 100) }",
    .quiet = "SELECT ?book { ?book :pages ?pages FILTER(?pages > 500 || ?pages < 100) }",
    .check_query = check_unsatisfiable_query,
    .tolerates = Holes::patterns,
    .points_at = PointsAt::clause,
};

}  // namespace sparqlens::rules
