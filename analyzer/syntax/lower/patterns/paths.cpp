#include <charconv>
#include <limits>

#include "analyzer/syntax/lower/patterns/patterns.h"

namespace sparqlens::syntax {

namespace {

PathExpr around(PathOp op, PathExpr part) {
  PathExpr made{op};
  made.parts.push_back(std::move(part));
  return made;
}

PathExpr of_parts(PathOp op, std::vector<PathExpr> parts) {
  return parts.size() == 1 ? std::move(parts[0]) : PathExpr{op, {}, std::move(parts)};
}

const Node& primary_of(const Node& step) {
  auto part = step.begin();
  while (part->is_token() && !part->is(Symbol::IS_A)) ++part;
  return *part;
}

/// Section 18.2.2.3.
PathExpr negated_set(Context& context, const Node& set) {
  PathExpr forward{PathOp::negated}, backward{PathOp::negated};
  for (const Node& link : set) {
    if (link.is_token()) continue;
    PathExpr& side = link.first().is(Symbol::CARET) ? backward : forward;
    side.excluded.push_back(context.constants.iri(link.last_token()));
  }
  if (backward.excluded.empty()) return forward;
  std::vector<PathExpr> parts;
  if (!forward.excluded.empty()) parts.push_back(std::move(forward));
  parts.push_back(around(PathOp::inverse, std::move(backward)));
  return of_parts(PathOp::alternative, std::move(parts));
}

/// Virtuoso's `{2,4}`, written out.
PathExpr repeated(Context& context, const Node& primary, const Node& range) {
  context.findings.require(Extension::path_range, range.span, "a number of steps in a path",
                           "write the steps out with `/` and `?`");
  const Node& first = range.first().next();
  const Node& last = *std::prev(&range.last_token());
  const std::uint64_t least = first.is(Symbol::INTEGER) ? integer_value(first) : 0;
  const bool is_open = last.is(Symbol::COMMA);
  const std::uint64_t most = is_open ? least : integer_value(last);
  if (!is_open && (most == 0 || most < least)) {
    context.findings.error(range.span, "this range allows no step");
    return lower_path(context, primary);
  }
  if (most > max_nesting) throw OverLimit{range.span, "the path has too many steps"};
  std::vector<PathExpr> steps;
  for (std::uint64_t i = 0; i < most; ++i) {
    context.findings.spend(range.span, primary.size);
    PathExpr step = lower_path(context, primary);
    steps.push_back(i < least ? std::move(step) : around(PathOp::zero_or_one, std::move(step)));
  }
  if (is_open) steps.push_back(around(PathOp::zero_or_more, lower_path(context, primary)));
  return of_parts(PathOp::sequence, std::move(steps));
}

PathExpr step_without_inverse(Context& context, const Node& step) {
  if (const Node* prefix = step.find(Symbol::LANG_PREFIX)) {
    context.findings.error(prefix->span, "a language cannot stand in a repeated step");
  }
  const Node& primary = primary_of(step);
  if (const Node* range = step.find(Symbol::PathRange)) return repeated(context, primary, *range);
  PathExpr path = lower_path(context, primary);
  if (step.find(Symbol::STAR) != nullptr) return around(PathOp::zero_or_more, std::move(path));
  if (step.find(Symbol::PLUS) != nullptr) return around(PathOp::one_or_more, std::move(path));
  if (step.find(Symbol::QUESTION) != nullptr) return around(PathOp::zero_or_one, std::move(path));
  return path;
}

}  // namespace

PathExpr lower_path(Context& context, const Node& node) {
  if (node.is(Symbol::NegatedSet)) return negated_set(context, node);
  const Node& path = node.inner();
  if (path.is_token()) return {PathOp::link, context.constants.iri(path)};
  if (path.is(Symbol::PathStep)) {
    PathExpr step = step_without_inverse(context, path);
    if (!path.first().is(Symbol::CARET)) return step;
    return around(PathOp::inverse, std::move(step));
  }
  std::vector<PathExpr> parts;
  for (const Node& part : path) {
    if (!part.is_token()) parts.push_back(lower_path(context, part));
  }
  return of_parts(path.is(Symbol::Path) ? PathOp::alternative : PathOp::sequence, std::move(parts));
}

const Node* unrepeated_part(const Node& step) {
  using enum Symbol;
  for (const Node& part : step) {
    if (part.is(BANG) || part.is(STAR) || part.is(PLUS) || part.is(QUESTION) ||
        part.is(PathRange)) {
      return nullptr;
    }
  }
  return &primary_of(step);
}

std::uint64_t integer_value(const Node& token) {
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(token.text.data(), token.text.data() + token.text.size(), value);
  return value;
}

}  // namespace sparqlens::syntax
