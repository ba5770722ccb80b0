#pragma once

#include <memory>
#include <optional>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/eval/context.h"
#include "analyzer/eval/patterns/bindings.h"
#include "analyzer/eval/patterns/relation.h"
#include "analyzer/eval/patterns/row_set.h"
#include "analyzer/platform/stack_position.h"

namespace sparqlens::eval {

/// Called with a solution in the bindings; gives false to stop the search. Owns nothing.
class Emitter {
 public:
  template <class Callable>
  Emitter(const Callable& callable)
      : callable_(&callable), call_([](const void* erased) -> bool {
          return (*static_cast<const Callable*>(erased))();
        }) {}

  bool operator()() const { return call_(callable_); }

 private:
  const void* callable_;
  bool (*call_)(const void*);
};

/// By value, it would not fit the registers of the calls that hand it on.
using Emit = const Emitter&;

struct Scope {
  /// Empty for the default graph.
  Term graph;
  /// What was bound up to here is hidden.
  Mark floor = 0;
};

/// Narrows a search to the solutions in which `triple` is the first pattern to match `quad`.
struct Focus {
  const Quad* quad = nullptr;
  const TriplePattern* triple = nullptr;
  /// The patterns from the top down to the one that holds the triple.
  std::vector<const Pattern*> route;
};

/// Finds solutions by backtracking. `enumerate` emits exactly those solutions of a pattern, as
/// section 18.5 defines them bottom-up, that are compatible with the bindings which its scope
/// shows. Functions that take an Emit give false if it stopped them, and leave the bindings as they
/// were.
class Backtracker {
 public:
  Backtracker(Context& context, const Dataset& data, std::size_t variable_count);
  Backtracker(Context& context, const Dataset& data)
      : Backtracker(context, data, context.query.variables.size()) {}

  Bindings& bindings() { return bindings_; }
  void set_focus(const Focus* focus) { focus_ = focus; }

  bool enumerate(const Pattern& pattern, Scope scope, Emit emit);
  /// The solution sequence after these modifiers, in the columns given.
  Table select(const Modifiers& modifiers, const Slice& slice, std::span<const VarId> columns,
               Term graph);
  Term value(const Expr& expression, Scope scope);
  bool exists(const Pattern& body, Scope scope);

 private:
  /// What is kept of a pattern between two visits. No pattern is entered while it is emitting.
  struct Memo {
    std::optional<std::vector<VarId>> in_scope, mentioned;
    std::optional<bool> makes_fresh_values;
    /// The graph and the substituted values for which `table` or `path_ends` holds.
    std::vector<Term> key;
    Table table;
    std::vector<Term> path_ends;
    Term last_object;
    std::optional<Relation> relation;
    /// Of an EXISTS: the keys that were asked, and the answer to each.
    std::optional<RowSet> asked;
    std::vector<bool> answers;
  };

  Memo& memo(const Pattern& pattern);
  const std::vector<VarId>& in_scope(const Pattern& pattern);
  const std::vector<VarId>& mentioned(const Pattern& pattern);
  std::vector<Term> substitution(const Pattern& pattern, Term graph);
  Term known(VarId var, Scope scope) {
    const Term term = bindings_.get(var, scope.floor);
    if (term && !context_.has_known_identity(term)) context_.lucky = true;
    return term;
  }
  Term known(const Slot& slot, Scope scope) {
    return slot.is_variable() ? known(slot.var, scope) : slot.term;
  }
  bool bind(VarId var, Term term, Scope scope) {
    if (const Term before = known(var, scope)) {
      if (!context_.has_known_identity(term)) context_.lucky = true;
      if (before != term) return false;
    }
    bindings_.set(var, term);
    return true;
  }
  bool bind(const Slot& slot, Term term, Scope scope) {
    return slot.is_variable() ? bind(slot.var, term, scope) : slot.term == term;
  }
  /// Emits if `compatible`, then takes back what was bound after the mark.
  bool emit_and_undo(bool compatible, Mark mark, Emit emit) {
    const bool go_on = !compatible || emit();
    bindings_.undo(mark);
    return go_on;
  }
  Scope own_scope(Scope outer) const { return {outer.graph, bindings_.mark()}; }
  /// Each operator of a join stays on the stack while those after it run.
  void check_stack() const {
    constexpr std::uintptr_t most_stack_bytes = 6U << 20U;
    if (platform::stack_position() + most_stack_bytes < stack_start_) throw OutOfSteps();
  }

  // operators.cpp
  bool solve_operand(const Pattern& pattern, Scope scope, Emit emit);
  const Pattern* toward_focus(const Pattern& pattern) const;
  bool join(const Pattern& pattern, Scope scope, Emit emit);
  bool join_from(std::size_t next, std::size_t end, Scope scope, Emit emit);
  bool join_laterally(const Join& node, Scope scope, Emit emit);
  bool is_anchored(const Pattern& pattern, Scope scope) const;
  bool unite(const Pattern& pattern, Scope scope, Emit emit);
  bool left_join(const LeftJoin& node, Scope scope, Emit emit);
  bool agrees_with_hidden(Scope outer, Scope own, Mark since);
  bool is_subtracted(const Pattern& right, Scope own);
  bool extend(const Extend& node, Scope scope, Emit emit);
  bool label(const Labels& node, Scope scope, Emit emit);
  Term label_of(Term entity, Term predicate);

  // matching.cpp
  bool match(const Pattern& bgp, Scope scope, Emit emit);
  bool match_from(const Pattern& bgp, std::size_t next, std::size_t end, Scope scope, Emit emit);
  std::size_t count_matches(const TriplePattern& triple, const Dataset::Cursor& matches,
                            Scope scope);
  Term searched_text(const TriplePattern& triple, Scope scope);
  bool passes(const TriplePattern& search, Term text);
  Probe probe(const TriplePattern& triple, Scope scope);
  bool is_in_focus(const Pattern& bgp, const TriplePattern& triple, const Quad& quad) const;
  bool match_path(const Pattern& pattern, Scope scope, Emit emit);
  bool match_path_from(const Pattern& pattern, Term start, bool backward, Scope scope, Emit emit);
  bool match_graph(const Graph& node, Scope scope, Emit emit);
  std::vector<Term> candidate_graphs(const Pattern& input, Scope scope);
  bool match_relation(Relation& relation, Scope scope, Emit emit);

  // subqueries.cpp
  bool solve_apart(const Pattern& pattern, Scope scope, Emit emit);
  Table group(const Group& node, Term graph);
  void substitute(const Pattern& body, Scope scope);
  Table substituted_rows(const Pattern& body, Scope scope);

  // expressions.cpp
  bool holds(const std::vector<Expr>& conditions, Scope scope);
  Term operand(const Expr& expression, Scope scope);
  Term condition(const Expr& expression, Scope scope);
  /// Nothing where the dialect's engine is taken to follow the standard.
  std::optional<Term> departed(Op op, std::span<const Term> args);
  Term equals(Term left, Term right);
  Term membership(const Expr& expression, Scope scope);
  Term scalar(const Pattern& subquery, Scope scope);
  Term call(const Expr& expression, Scope scope);

  Context& context_;
  const Dataset& data_;
  Bindings bindings_;
  const Focus* focus_ = nullptr;
  std::uintptr_t stack_start_;
  Term label_graph_;
  /// How many slices and groupings are waiting for rows: under one, duplicates matter.
  int counting_ = 0;
  /// How many EXISTS are in progress.
  int substituting_ = 0;
  /// How many steps of the joins in progress only some engines would take.
  int doubts_ = 0;
  std::vector<std::unique_ptr<Memo>> memos_;

  /// Stacks that the calls in progress share, so that none of them allocates.
  std::vector<const TriplePattern*> triples_;
  std::vector<const Pattern*> operands_;
  std::vector<Term> arguments_;
};

}  // namespace sparqlens::eval
