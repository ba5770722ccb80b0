#include "analyzer/eval/patterns/backtracker.h"

#include "analyzer/eval/inspect.h"

namespace sparqlens::eval {

Backtracker::Backtracker(Context& context, const Dataset& data, std::size_t variable_count)
    : context_(context),
      data_(data),
      bindings_(variable_count),
      stack_start_(platform::stack_position()) {}

Backtracker::Memo& Backtracker::memo(const Pattern& pattern) {
  if (memos_.empty()) memos_.resize(context_.query.pattern_count);
  std::unique_ptr<Memo>& memo = memos_.at(pattern.id);
  if (!memo) memo = std::make_unique<Memo>();
  return *memo;
}

const std::vector<VarId>& Backtracker::in_scope(const Pattern& pattern) {
  std::optional<std::vector<VarId>>& variables = memo(pattern).in_scope;
  if (!variables) context_.spend_on_row(variables.emplace(variables_in_scope(pattern)).size());
  return *variables;
}

const std::vector<VarId>& Backtracker::mentioned(const Pattern& pattern) {
  std::optional<std::vector<VarId>>& variables = memo(pattern).mentioned;
  if (!variables) context_.spend_on_row(variables.emplace(variables_mentioned(pattern)).size());
  return *variables;
}

/// All that the solutions of a pattern depend on, when nothing is passed in from the side.
std::vector<Term> Backtracker::substitution(const Pattern& pattern, Term graph) {
  std::vector<Term> key{graph};
  if (substituting_ == 0) return key;
  for (const VarId var : mentioned(pattern)) key.push_back(bindings_.get(var, bindings_.mark()));
  context_.spend_on_row(key.size());
  return key;
}

}  // namespace sparqlens::eval
