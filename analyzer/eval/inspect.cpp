#include "analyzer/eval/inspect.h"

#include <algorithm>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/walk.h"

namespace sparqlens::eval {

namespace {

std::vector<VarId> sorted_set(std::vector<VarId> variables) {
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

void collect_in_scope(const Pattern& pattern, std::vector<VarId>& variables) {
  if (const auto* project = pattern.as<Project>()) {
    for (const VarUse& use : project->variables) variables.push_back(use.var);
  } else if (const auto* group = pattern.as<Group>()) {
    for (const GroupKey& key : group->keys) variables.push_back(key.result);
    for (const Aggregate& aggregate : group->aggregates) variables.push_back(aggregate.result);
  } else if (const auto* minus = pattern.as<Minus>()) {
    collect_in_scope(*minus->left, variables);
  } else {
    for_each_binder(pattern, [&](VarUse use) { variables.push_back(use.var); });
    for_each_operand(pattern, [&](const Pattern& part) { collect_in_scope(part, variables); });
  }
}

}  // namespace

std::vector<VarId> variables_in_scope(const Pattern& pattern) {
  std::vector<VarId> variables;
  collect_in_scope(pattern, variables);
  return sorted_set(std::move(variables));
}

std::vector<VarId> variables_mentioned(const Pattern& pattern) {
  std::vector<VarId> variables;
  for_each_mention(pattern, [&](VarId var) { variables.push_back(var); });
  walk(pattern, [&](const Pattern& part) {
    if (const auto* project = part.as<Project>()) {
      for (const VarUse& use : project->variables) variables.push_back(use.var);
    }
  });
  return sorted_set(std::move(variables));
}

bool makes_fresh_values(const Pattern& pattern) {
  bool found = false;
  walk_expressions(
      pattern, [&](const Expr& expression) { found = found || about(expression.op).is_fresh(); });
  return found;
}

}  // namespace sparqlens::eval
