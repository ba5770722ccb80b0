#include "analyzer/eval/solver.h"

#include <algorithm>

#include "analyzer/algebra/walk.h"

namespace sparqlens::eval {

namespace {

/// Each operator of a join stays on the stack while those after it run.
constexpr std::uintptr_t most_stack_bytes = 3U << 20U;

std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

void sort_unique(std::vector<VarId>& variables) {
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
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

Solver::Solver(Context& context, const Dataset& data)
    : context_(context),
      data_(data),
      bindings_(context.query.variables.size()),
      stack_start_(stack_position()) {
  triples_.reserve(16);
}

void Solver::check_stack() const {
  if (stack_position() + most_stack_bytes < stack_start_) throw OutOfSteps();
}

Solver::Memo& Solver::memo(const Pattern& pattern) {
  if (memos_.empty()) memos_.resize(context_.query.pattern_count);
  std::unique_ptr<Memo>& memo = memos_.at(pattern.id);
  if (!memo) memo = std::make_unique<Memo>();
  return *memo;
}

const std::vector<VarId>& Solver::in_scope(const Pattern& pattern) {
  std::optional<std::vector<VarId>>& variables = memo(pattern).in_scope;
  if (!variables) {
    collect_in_scope(pattern, variables.emplace());
    context_.spend_on_row(variables->size());
    sort_unique(*variables);
  }
  return *variables;
}

const std::vector<VarId>& Solver::mentioned(const Pattern& pattern) {
  std::optional<std::vector<VarId>>& variables = memo(pattern).mentioned;
  if (variables) return *variables;
  variables.emplace();
  walk(pattern, [&](const Pattern& part) {
    for_each_binder(part, [&](VarUse use) { variables->push_back(use.var); });
    if (const auto* labels = part.as<Labels>()) {
      for (const LabelBinding& binding : labels->bindings) variables->push_back(binding.entity.var);
    }
  });
  walk_expressions(pattern, [&](const Expr& expression) {
    if (expression.op == Op::variable) variables->push_back(expression.var);
  });
  context_.spend_on_row(variables->size());
  sort_unique(*variables);
  return *variables;
}

/// All that the solutions of a pattern depend on, when nothing is passed in from the side.
std::vector<Term> Solver::substitution(const Pattern& pattern, Term graph) {
  std::vector<Term> key{graph};
  if (substituting_ == 0) return key;
  for (const VarId var : mentioned(pattern)) key.push_back(bindings_.get(var, bindings_.mark()));
  context_.spend_on_row(key.size());
  return key;
}

Term Solver::known(VarId var, Scope scope) {
  const Term term = bindings_.get(var, scope.floor);
  if (context_.is_open(term)) context_.lucky = true;
  return term;
}

bool Solver::bind(VarId var, Term term, Scope scope) {
  if (const Term before = known(var, scope)) {
    if (context_.is_open(term)) context_.lucky = true;
    if (before != term) return false;
  }
  bindings_.set(var, term);
  return true;
}

bool Solver::emit_and_undo(bool compatible, Mark mark, Emit emit) {
  const bool go_on = !compatible || emit();
  bindings_.undo(mark);
  return go_on;
}

}  // namespace sparqlens::eval
