#include "rules/support/rule.h"

namespace sparqlens::rules {

// engine/found_query.cpp reports it in place of a syntax error, since no rule knows of hosts.
const Rule unread_template{
    .name = "unread-template",
    .severity = Severity::note,
    .summary = "A template or a piece of a query could not be read.",
    .explanation = R"(The text looks like SPARQL, but it is a template that no filling of its holes
makes a query, a piece that a program completes, or an excerpt in a manual. It is counted as not
read, has the status `syntax-error` and no verdicts, and does not fail the run. The message says
where the parser stopped, which may also be a real mistake.)",
    .quiet = "SELECT ?book { ?book a :Book }",
    .always_selected = true,
};

}  // namespace sparqlens::rules
