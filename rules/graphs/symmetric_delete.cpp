#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "rules/support/context.h"
#include "rules/support/symmetry.h"

namespace sparqlens::rules {
namespace {

/// The two variables of `?a != ?b`, `STR(?a) != STR(?b)` or `!sameTerm(?a, ?b)`.
std::optional<std::pair<VarId, VarId>> told_apart_by(const Expr& condition) {
  const bool is_negated = condition.op == Op::logical_not;
  const Expr& test = is_negated ? condition.args[0] : condition;
  if (is_negated ? test.op != Op::equal && test.op != Op::same_term : test.op != Op::not_equal)
    return std::nullopt;
  const auto inner = [](const Expr& side) { return side.op == Op::str ? side.args.data() : &side; };
  const Expr *left = inner(test.args[0]), *right = inner(test.args[1]);
  if (left->op != Op::variable || right->op != Op::variable || left->var == right->var)
    return std::nullopt;
  return std::pair(left->var, right->var);
}

/// The variable with which this one changes places, if there is one.
std::optional<VarId> partner_of(const Slot& slot, const Symmetry::Images& images) {
  const auto image_of = [&](VarId var) {
    const std::optional<Slot>& image = images[var];
    return image && image->is_variable() ? image->var : var;
  };
  if (!slot.is_variable()) return std::nullopt;
  const VarId other = image_of(slot.var);
  return other != slot.var && image_of(other) == slot.var ? std::optional(other) : std::nullopt;
}

/// Whether the second triple says of the one copy what the first says of the other.
bool mirrors(const TriplePattern& first, const TriplePattern& second,
             const Symmetry::Images& images) {
  const auto fits = [&](const Slot& from, const Slot& to) {
    if (const auto partner = partner_of(from, images))
      return to.is_variable() && to.var == *partner;
    return from.term == to.term;
  };
  return fits(first.subject, second.subject) && fits(first.predicate, second.predicate) &&
         fits(first.object, second.object);
}

void check_symmetric_delete(Context& context) {
  const std::span deleted(context.query.construct_template.data(), context.query.deleted_count);
  if (deleted.empty() || context.is_unsatisfiable()) return;
  Symmetry symmetry(context.query);
  for (const Expr* condition : symmetry.conditions()) {
    const auto pair = told_apart_by(*condition);
    const auto images = pair ? symmetry.exchanging(pair->first, pair->second) : std::nullopt;
    if (!images) continue;
    const auto one_sided = std::ranges::find_if(deleted, [&](const TriplePattern& triple) {
      return std::ranges::none_of(
          deleted, [&](const TriplePattern& other) { return mirrors(triple, other, *images); });
    });
    if (one_sided == deleted.end()) continue;
    const std::string a = context.name(pair->first), b = context.name(pair->second);
    Diagnostic& finding = context.report(
        symmetric_delete, condition->span,
        fmt::format("each pair matches both as {0}, {1} and as {1}, {0}, so both are deleted", a,
                    b),
        fmt::format("to keep one, order them: `STR({}) < STR({})`", a, b));
    finding.related.push_back({one_sided->span, "this is deleted for either of them"});
    return;
  }
}

}  // namespace

const Rule symmetric_delete{
    .name = "symmetric-delete",
    .severity = Severity::warning,
    .summary = "A self-join matches each pair both ways, so an update deletes both copies.",
    .explanation = R"(An update finds all its solutions before it deletes anything. If nothing but
`!=` tells the copy to keep from the copy to drop, each takes both roles, and none is left. An
update that names both copies in its DELETE is taken to mean that.)",
    .firing = R"(DELETE { ?copy :isbn ?isbn }
WHERE { ?kept :isbn ?isbn . ?copy :isbn ?isbn FILTER(?kept != ?copy) })",
    .quiet = R"(DELETE { ?copy :isbn ?isbn }
WHERE { ?kept :isbn ?isbn . ?copy :isbn ?isbn FILTER(STR(?kept) < STR(?copy)) })",
    .check_query = check_symmetric_delete,
    .needs_preset = true,
    .edition = Edition::second,
};

}  // namespace sparqlens::rules
