#include "analyzer/analysis/facts/clash.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens::analysis {

namespace {

/// The facts are worked out anew for each part.
constexpr std::size_t most_parts = 300;

void add_conjuncts(const Expr& condition, std::vector<Span>& parts) {
  if (condition.op != Op::logical_and) {
    parts.push_back(condition.span);
    return;
  }
  for (const Expr& part : condition.args) add_conjuncts(part, parts);
}

std::vector<Span> removable_parts(const Query& query) {
  std::vector<Span> parts;
  walk(query, [&](const Pattern& pattern) {
    if (const auto* bgp = pattern.as<Bgp>()) {
      for (const TriplePattern& triple : bgp->triples) parts.push_back(triple.span);
    } else if (pattern.as<Filter>() != nullptr || pattern.as<LeftJoin>() != nullptr) {
      for_each_expression(pattern, [&](const Expr& condition) { add_conjuncts(condition, parts); });
    } else if (pattern.as<Path>() != nullptr || pattern.as<Values>() != nullptr ||
               pattern.as<Extend>() != nullptr || pattern.as<Slice>() != nullptr) {
      parts.push_back(pattern.span);
    }
  });
  std::erase_if(parts, [](Span part) { return part.empty(); });
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  return parts;
}

void add_origins(const Pattern& pattern, const Facts& facts, std::vector<Span>& spans) {
  const std::size_t before = spans.size();
  const auto* optional = pattern.as<LeftJoin>();
  for_each_operand(pattern, [&](const Pattern& operand) {
    const bool is_needed = optional == nullptr || &operand != optional->right.get();
    if (is_needed && spans.size() == before && facts.of(operand).is_empty()) {
      add_origins(operand, facts, spans);
    }
  });
  if (spans.size() > before) return;
  for_each_expression(pattern, [&](const Expr& condition) {
    if (!facts.always_holds(condition)) spans.push_back(condition.span);
  });
  if (spans.size() == before) spans.push_back(pattern.span);
}

}  // namespace

std::vector<Span> clashing_parts(const Query& query, const Facts& facts, const Pattern& pattern) {
  const std::vector<Span> parts = removable_parts(query);
  std::vector<Span> needed;
  std::vector<Span> left_out;
  for (std::size_t i = 0; i < parts.size() && parts.size() <= most_parts; ++i) {
    left_out.push_back(parts[i]);
    if (Facts(query, facts.logic(), left_out).rules_out(pattern)) continue;
    left_out.pop_back();
    needed.push_back(parts[i]);
  }
  if (needed.empty()) add_origins(pattern, facts, needed);
  return needed;
}

}  // namespace sparqlens::analysis
