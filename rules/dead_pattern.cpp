#include "rules/context.h"

namespace sparqlens::rules {
namespace {

using Role = analysis::DeadPart::Role;

const char* message_for(Role role) {
  switch (role) {
    case Role::union_branch: return "this UNION branch can never match";
    case Role::optional: return "this OPTIONAL can never match, so it binds nothing";
    case Role::minus: return "this MINUS can never match, so it removes nothing";
    case Role::exists: return "this EXISTS can never match, so it is always false";
    case Role::not_exists: break;
  }
  return "this NOT EXISTS can never match, so it is always true";
}

void check(Context& context) {
  for (const analysis::DeadPart& part : context.analysis.dead_parts) {
    if (context.scopes.place(*part.body).in_vendor_service) continue;
    if (part.role == Role::minus && context.cause_within(part.span) == &disjoint_minus) continue;
    explain_clash(context, part.core,
                  context.report(dead_pattern, part.span, message_for(part.role), {}));
  }
  for (const analysis::DeadPart& part : context.analysis.dead_parts) {
    context.blame(dead_pattern, part.span);
  }
}

}  // namespace

const Rule dead_pattern{
    .name = "dead-pattern",
    .severity = Severity::warning,
    .summary =
        "A UNION branch, or the body of an OPTIONAL, MINUS or EXISTS, can never match where "
        "it stands.",
    .explanation = R"(The rest of the query still gives results, so the mistake is easy to miss: a
column stays empty, some rows never show up, or rows that should go stay. The finding points at the
parts that clash, which may lie outside the dead part.)",
    .firing = R"(SELECT ?book ?title {
  ?book a :Book
  OPTIONAL { ?book :title ?title FILTER(LANG(?title) = "en" && LANG(?title) = "de") }
})",
    .quiet = R"(SELECT ?book ?title {
  ?book a :Book
  OPTIONAL { ?book :title ?title FILTER(LANG(?title) IN ("en", "de")) }
})",
    .check_query = check,
};

}  // namespace sparqlens::rules
