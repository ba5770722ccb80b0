#include "analyzer/project/holes/reach.h"

#include <algorithm>

#include "analyzer/sources/tokens.h"

namespace sparqlens::project {
namespace {

struct Holding {
  Reach despite;
  std::string_view rules;
};

/// A rule that is not listed is believed only where the holes are terms.
constexpr Holding holdings[] = {
    // These judge a token or a declaration, or report a verdict that has been weakened already.
    {Reach::everything,
     "syntax-error undeclared-prefix over-limit unknown-suppression nonstandard-syntax "
     "duplicate-prefix ill-typed-literal wrong-namespace unknown-term quoted-iri date-as-string "
     "shacl-forbidden alias-in-having blocking-order-by non-monotonic unmet-requirement"},
    {Reach::sections, "unbound-variable empty-column"},
    {Reach::patterns,
     "unsatisfiable-query dead-pattern failing-expression disjoint-minus invalid-template "
     "wikidata-model"},
    {Reach::conditions, "redundant-filter unordered-slice follows-every-link unreachable-pattern"},
};

}  // namespace

Reach reach_of(std::span<const sources::StandIn> stand_ins, bool has_sections) {
  Reach reach = has_sections ? Reach::sections : Reach::terms;
  for (const sources::StandIn& each : stand_ins) {
    if (each.role == sources::Role::pattern) reach = std::max(reach, Reach::patterns);
    if (each.role == sources::Role::other) reach = Reach::everything;
  }
  return reach;
}

bool holds_despite(Reach reach, std::string_view rule) {
  return reach == Reach::terms || std::ranges::any_of(holdings, [&](const Holding& holding) {
           return reach <= holding.despite && sources::is_among(rule, holding.rules);
         });
}

bool may_point_at_hole(std::string_view rule) {
  return sources::is_among(rule, "unsatisfiable-query dead-pattern unmet-requirement");
}

}  // namespace sparqlens::project
