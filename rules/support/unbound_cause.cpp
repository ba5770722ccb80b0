#include "rules/support/unbound_cause.h"

#include <algorithm>
#include <optional>

namespace sparqlens::rules {
namespace {

using Cause = UnboundCause;

const Pattern* select_around(const Scopes& scopes, const Pattern& pattern) {
  const Pattern* at = &pattern;
  while (at != nullptr && at->as<Project>() == nullptr) at = scopes.place(*at).parent;
  return at;
}

bool share_select(const Scopes& scopes, const Pattern& a, const Pattern& b) {
  return select_around(scopes, a) == select_around(scopes, b);
}

/// Whether the variable is lost to the read on its way from this pattern to the one above.
std::optional<Cause> wall_above(const Scopes& scopes, const Pattern& pattern, VarId var,
                                const Read& read) {
  const Scopes::Place& place = scopes.place(pattern);
  const Pattern& parent = *place.parent;
  if (place.tested == &parent) return Cause::inside_exists;
  if (place.walls == scopes.place(parent).walls) return std::nullopt;
  if (parent.as<Minus>() != nullptr) return Cause::inside_minus;
  if (scopes.binds(parent, var)) return std::nullopt;
  if (parent.as<Project>() != nullptr) return Cause::inside_subquery;
  if (share_select(scopes, parent, *read.pattern)) return Cause::grouped_away;
  return std::nullopt;
}

}  // namespace

UnboundCause cause_of(const Scopes& scopes, const Read& read, const Binder& binder) {
  const Pattern& reader = *read.pattern;
  const auto* definition = binder.pattern->as<Extend>();
  if (definition != nullptr && definition->expression.span.contains(read.span))
    return Cause::nowhere;

  const bool stands_above_all = read.kind == Read::Kind::construct_template;
  const Pattern* common = binder.pattern;
  for (; (stands_above_all || !scopes.contains(*common, reader)) &&
         scopes.place(*common).parent != nullptr;
       common = scopes.place(*common).parent) {
    if (const auto wall = wall_above(scopes, *common, binder.var, read)) return *wall;
  }
  if (common->as<Union>() != nullptr) return Cause::other_branch;
  if (binder.var != read.var || !share_select(scopes, *common, reader))
    return Cause::outside_subquery;
  // An alias is written before what it is computed from, and a BIND after.
  if (definition != nullptr && common == binder.pattern && binder.span < read.span)
    return Cause::alias;
  const bool reads_in_order = reader.as<Extend>() != nullptr || reader.as<Group>() != nullptr ||
                              reader.as<LeftJoin>() != nullptr;
  // A label is named in SELECT, but bound where the service stands.
  const Span bound_at = std::max(binder.span, binder.pattern->span);
  return reads_in_order && read.span < bound_at ? Cause::later : Cause::outside_braces;
}

UnboundWording wording_of(Cause cause, const Read& read) {
  switch (cause) {
    case Cause::alias:
      if (read.pattern->as<Group>() == nullptr) {
        return {"{0} is not bound yet: SELECT binds it only after the WHERE clause",
                "test an aggregate in HAVING; bind any other value with BIND in the WHERE clause",
                "{0} is bound here, too late"};
      }
      return {"{0} is not bound yet: SELECT binds it only after grouping",
              "drop {0} from GROUP BY if it is an aggregate; otherwise bind it earlier, with BIND "
              "or with `GROUP BY (... AS {0})`",
              "{0} is bound here, too late"};
    case Cause::later:
      return {"{0} is not bound yet: it is bound only later",
              read.pattern->as<LeftJoin>() != nullptr
                  ? "a filter in OPTIONAL sees only that clause and what stands before it; move "
                    "the OPTIONAL below the pattern that binds {0}"
                  : "BIND and AS see only what stands before them in their own braces; move this "
                    "below the place that binds {0}",
              "{0} is bound here, too late"};
    case Cause::outside_braces:
      return {"{0} is not bound here: it is bound outside these braces",
              "a group is evaluated on its own, before it is joined; move this out to the group "
              "that binds {0}, or bind {0} in here too",
              "{0} is bound here, out of scope"};
    case Cause::grouped_away:
      return {"{0} has no one value after grouping",
              "engines leave it unbound or pick any; add {0} to GROUP BY, or read it through an "
              "aggregate such as MIN({0})",
              "{0} is bound here, before grouping"};
    case Cause::inside_subquery:
      return {"{0} is not bound here: the subquery that binds it does not select it",
              "add {0} to the subquery's SELECT", "{0} is bound here, inside the subquery"};
    case Cause::outside_subquery:
      return {"{0} is not bound here: it is bound outside this subquery",
              "a subquery is evaluated first and sees nothing around it; bind {0} inside it, or "
              "read {0} outside",
              "{0} is bound here, out of scope"};
    case Cause::inside_minus:
      return {"{0} is not bound here: it is bound only inside MINUS",
              "MINUS removes rows and binds nothing; bind {0} with a pattern or an OPTIONAL",
              "{0} is bound here, inside MINUS"};
    case Cause::inside_exists:
      return {"{0} is not bound here: it is bound only inside EXISTS",
              "EXISTS tests rows and binds nothing; bind {0} with a pattern or an OPTIONAL",
              "{0} is bound here, inside EXISTS"};
    case Cause::other_branch:
      return {"{0} is not bound here: it is bound only in another UNION branch",
              "each branch is evaluated on its own; bind {0} in this one too",
              "{0} is bound here, in another branch"};
    case Cause::nowhere: break;
  }
  return {"{0} is never bound", "no pattern, BIND or VALUES binds {0}; bind it or remove it", ""};
}

}  // namespace sparqlens::rules
