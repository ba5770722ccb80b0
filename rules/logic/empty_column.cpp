#include "rules/support/rule.h"

namespace sparqlens::rules {

// unbound_variable.cpp reports it, since both rest on one search.
const Rule empty_column{
    .name = "empty-column",
    .severity = Severity::note,
    .summary = "A selected variable is never bound, and resembles no other name.",
    .explanation = R"(Its column is empty in every row. That is most often a remnant of an earlier
version of the query, or a column kept so that several queries give the same table. Where this rule
does not run, `unbound-variable` reports the same.)",
    .firing = "SELECT ?book ?author { ?book :pages ?pages }",
    .quiet = "SELECT ?book ?author { ?book :author ?author }",
    .is_cause = true,
    .needs_preset = true,
    .tolerates = Holes::sections,
    .points_at = PointsAt::variable,
};

}  // namespace sparqlens::rules
