#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/walk.h"
#include "rules/support/context.h"

namespace sparqlens::rules {
namespace {

/// The ORDER BY of a subquery whose rows reach the pattern's own, and which has no LIMIT to use it.
const Pattern* unused_order_in(const Pattern& pattern) {
  if (pattern.as<OrderBy>() != nullptr) return &pattern;
  if (pattern.as<Slice>() != nullptr || pattern.as<Group>() != nullptr) return nullptr;
  if (const auto* minus = pattern.as<Minus>()) return unused_order_in(*minus->left);
  if (const auto* optional = pattern.as<LeftJoin>()) return unused_order_in(*optional->left);
  const Pattern* order = nullptr;
  for_each_operand(pattern, [&](const Pattern& operand) {
    if (order == nullptr) order = unused_order_in(operand);
  });
  return order;
}

void check_unordered_slice(Context& context) {
  if (context.is_unsatisfiable()) return;
  for (const Pattern* pattern : context.scopes.patterns()) {
    const auto* slice = pattern->as<Slice>();
    if (slice == nullptr || context.scopes.place(*pattern).in_vendor_service) continue;
    const Modifiers modifiers = modifiers_of(*pattern);
    if (modifiers.order != nullptr) continue;
    if (const Pattern* order = unused_order_in(*modifiers.body)) {
      context
          .report(unordered_slice, pattern->span,
                  "the order of a subquery is lost outside it, so this may take any rows",
                  "move the ORDER BY out beside it, or move this into the subquery")
          .related.push_back({order->span, "this order ends with the subquery"});
    } else if (slice->offset > 0) {
      context.report(unordered_slice, pattern->span,
                     "OFFSET without ORDER BY skips rows in no fixed order",
                     "pages may overlap or miss rows; order by variables that tell all rows apart");
    }
  }
}

}  // namespace

const Rule unordered_slice{
    .name = "unordered-slice",
    .severity = Severity::note,
    .summary = "OFFSET or LIMIT relies on an order that nothing guarantees.",
    .explanation = R"(Without ORDER BY an engine may give the rows in another order each time, so
pages taken with OFFSET can overlap or miss rows. The order of a subquery does not carry over to the
query around it, though many engines happen to keep it. A plain LIMIT asks for any rows, and is left
alone.)",
    .firing = "SELECT ?book { ?book a :Book } LIMIT 50 OFFSET 100",
    .quiet = "SELECT ?book { ?book a :Book } ORDER BY ?book LIMIT 50 OFFSET 100",
    .check_query = check_unordered_slice,
    .needs_preset = true,
    .tolerates = Holes::conditions,
};

}  // namespace sparqlens::rules
