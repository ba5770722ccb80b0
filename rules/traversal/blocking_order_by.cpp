#include "analyzer/algebra/modifiers.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

void check_blocking_order_by(Context& context) {
  const Modifiers modifiers = modifiers_of(*context.query.root);
  if (modifiers.order == nullptr) return;
  // A graph has no order, so there it matters only for choosing rows.
  if (context.query.form != Form::select && !modifiers.limit()) return;
  const analysis::Class full_web = context.analysis.under(analysis::Semantics::full_web).value();
  if (context.is_unsatisfiable() || full_web == analysis::Class::finite) return;
  context.report(blocking_order_by, modifiers.order->span,
                 "ORDER BY holds back every row until all the data has been seen",
                 "an engine that follows links can emit nothing before its traversal ends; to "
                 "stream the rows, sort them in the client");
}

}  // namespace

const Rule blocking_order_by{
    .name = "blocking-order-by",
    .severity = Severity::note,
    .summary = "With ORDER BY, no row can be emitted before the traversal ends.",
    .explanation = R"(The next document may hold the row that sorts first. That costs little on an
endpoint, but an engine that follows links shows nothing until it has run out of them, which may be
never. The verdicts read results as sets, so ORDER BY without LIMIT does not change them.)",
    .firing = "SELECT ?title { ?book :title ?title } ORDER BY ?title",
    .quiet = "SELECT ?title { ?book :title ?title }",
    .check_query = check_blocking_order_by,
    .needs_results = true,
    .about_traversal = true,
    .tolerates = Holes::everything,
};

}  // namespace sparqlens::rules
