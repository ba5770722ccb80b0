#include "analyzer/syntax/lower/context.h"

#include <fmt/core.h>

#include "analyzer/algebra/walk.h"
#include "analyzer/platform/name_pattern.h"

namespace sparqlens::syntax {

namespace {

std::uint32_t one_deeper(std::uint32_t depth, Span span) {
  if (depth < max_depth) return depth + 1;
  throw OverLimit{span, fmt::format("more than {} operators stand one on another", max_depth)};
}

const char* stem(Variable::Origin origin) {
  switch (origin) {
    case Variable::Origin::path_step: return "step";
    case Variable::Origin::aggregate: return "aggregate";
    case Variable::Origin::group_key: return "key";
    case Variable::Origin::triple_term: return "triple";
    default: return "node";
  }
}

}  // namespace

Context::Context(const ParseOptions& options, Findings& findings, Constants& constants)
    : options(options), findings(findings), constants(constants) {
  query.terms = constants.pool();
  query.dialect = options.dialect;
  query.version = constants.version();
  query.variables.reserve(16);
  pattern_depths_.reserve(32);
  expression_depths_.reserve(32);
  if (const Query* before = options.after) {
    query.variables = before->variables;
    query.triple_terms = before->triple_terms;
    pattern_depths_.resize(query.pattern_count = before->pattern_count);
    expression_depths_.resize(query.expression_count = before->expression_count);
  }
}

VarId Context::variable(std::string_view name) {
  if (!in_aggregate && !scope->shadows.empty()) {
    const auto shadow = scope->shadows.find(name);
    if (shadow != scope->shadows.end()) return shadow->second;
  }
  const auto [entry, is_new] = scope->variables.try_emplace(name);
  if (is_new) entry.value() = new_variable(std::string(name), Variable::Origin::written);
  return entry->second;
}

VarId Context::new_variable(std::string name, Variable::Origin origin) {
  query.variables.push_back({std::move(name), origin});
  return static_cast<VarId>(query.variables.size() - 1);
}

VarId Context::fresh(Variable::Origin origin) {
  return new_variable(stem(origin) + std::to_string(++fresh_count_), origin);
}

Slot Context::slot(const Node& node) {
  const Node& inner = node.inner();
  if (inner.is(Symbol::VAR)) return {{}, variable(inner.name()), inner.span};
  return {constants.iri_or_literal(inner), 0, inner.span};
}

Expr Context::expression(Expr made) {
  std::uint32_t depth = made.pattern ? pattern_depths_[made.pattern->id] : 0;
  for (const Expr& argument : made.args) depth = std::max(depth, expression_depths_[argument.id]);
  expression_depths_.push_back(one_deeper(depth, made.span));
  made.id = query.expression_count++;
  return made;
}

std::vector<VarId> Context::prebound_in(const Node& part) {
  std::vector<VarId> found;
  if (options.prebound.empty()) return found;
  NameSet seen;
  findings.spend(part.span, part.size / 16);
  for (const Node& token : part.subtree()) {
    if (!token.is(Symbol::VAR) || !seen.insert(token.name()).second) continue;
    const std::string name(token.name());
    const auto fits = [&](const std::string& pattern) {
      return platform::fits_pattern(name, pattern);
    };
    if (std::ranges::none_of(options.prebound, fits)) continue;
    found.push_back(variable(token.name()));
    query.variables[found.back()].is_prebound = true;
  }
  return found;
}

PatternPtr Context::or_empty(PatternPtr pattern, Span span) {
  return pattern ? std::move(pattern) : this->pattern(Bgp{}, span);
}

PatternPtr Context::number(PatternPtr pattern) {
  std::uint32_t depth = 0;
  for_each_operand(*pattern, [&](const Pattern& operand) {
    depth = std::max(depth, pattern_depths_[operand.id]);
  });
  for_each_expression(*pattern, [&](const Expr& expression) {
    depth = std::max(depth, expression_depths_[expression.id]);
  });
  pattern_depths_.push_back(one_deeper(depth, pattern->span));
  pattern->id = query.pattern_count++;
  return pattern;
}

}  // namespace sparqlens::syntax
