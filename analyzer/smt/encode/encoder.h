#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <tuple>

#include "analyzer/smt/encode/row.h"
#include "analyzer/smt/fact.h"
#include "analyzer/smt/model/support.h"
#include "analyzer/smt/solver.h"
#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

/// Where and how a pattern is encoded.
///
/// With a `trial`, a pattern gives one row over unknowns, which can be any of its solutions: that
/// serves to say that there is a match. Without one, it gives the rows that it has over the facts
/// of a model, its instances: they serve to say that there is none.
struct Scope {
  World world = World::late;
  Node graph;
  /// Stands for the rows and graphs around the pattern, on which an engine's choices may depend.
  Node context;
  /// What EXISTS substitutes.
  std::shared_ptr<const Bindings> outer;
  /// Names a set of unknowns; 0 for instances.
  std::uint32_t trial = 0;
  /// The trial has been encoded for the early world, and its choices are now followed in the late.
  bool mirrors = false;
  /// Each part can be switched off, to find a core.
  bool has_switches = false;
  /// The row must pass through the part whose life is in question.
  bool is_focused = false;
};

/// Whether a pattern has a solution that `fits`. If `holds` is true, so is `witnessed`; and each
/// instance that fits makes `holds` true.
struct Existence {
  const Pattern* body = nullptr;
  Scope scope;
  /// Every solution that fits is compatible with these.
  Bindings given;
  std::function<Node(const Bindings&, const Scope&)> fits;
  /// The switch of its instances.
  Node enabled;
  Node holds;
  Node witnessed;
  Bindings witness;
};

/// Turns patterns and expressions into formulas.
class Encoder {
 public:
  Encoder(const Problem& problem, Formulas& formulas, Theory& theory);

  /// A scope with a trial of its own, at the top of the query.
  Scope top_scope(World world);
  /// Only solutions that are compatible with `given` are of interest.
  Rows rows(const Pattern& pattern, const Scope& scope, const Bindings& given);
  /// A constant of the query. One that is not certain is some unknown term, except in a replay.
  Node constant(Term term);
  /// The same unknown whenever the trial, the place and the number are the same.
  Node unknown(const Scope& scope, const void* place, std::uint32_t number, std::string_view name,
               Kinds kinds = kind::term);
  Node choice(const Scope& scope, const void* place, std::uint32_t number = 0);

  /// States that no solution fits.
  Node deny(Existence existence);
  const Existence& existence(Node holds) const { return existences_[holds->symbol->index]; }
  /// For each instance over the facts of `support`: that it is a solution and fits.
  std::vector<Node> instances(const Existence& existence, Support& support);

  /// `path` holds the patterns from the one that is encoded down to the part in question.
  void focus_on(std::vector<const Pattern*> path) { focus_ = std::move(path); }
  /// What else must hold for a row to pass through that part; empty if it was never met.
  Node focus_condition();

  /// True unless the scope has switches.
  Node switch_for(Span span, const Scope& scope);
  /// The switches, each with the text that it stands for.
  const std::map<Span, Node>& switches() const { return switches_; }
  /// The unknowns that belong to trials, the oldest first.
  const std::vector<Node>& unknowns() const { return unknown_terms_; }

 private:
  using Key = std::tuple<std::uint32_t, const void*, std::uint32_t>;

  /// One way for a path to match.
  struct Walk {
    Node holds, from, to;
  };

  /// The ends of a path that are constants, or that EXISTS has made constants.
  struct Anchors {
    const Pattern* path;
    std::vector<Node> terms;
  };

  // encoder.cpp
  Scope nested(Scope scope, const void* place, std::uint32_t number = 0);
  std::uint32_t number_of(const void* place);
  Node context_of(const Scope& scope, const Bindings& bindings);
  Node open_term(const Symbol& symbol, const Scope& scope, const Bindings& bindings);
  Node open_truth(std::string_view name, std::uint32_t index, const Scope& scope,
                  const Bindings& bindings);
  bool leads_to_focus(const Pattern& pattern, const Scope& scope) const;
  const Existence& decide(Existence existence, const Bindings& left, bool is_focused);
  Existence& record(Existence existence);
  Row fitting_row(const Existence& existence, const Scope& scope);
  Row earlier_witness(const Existence& existence, const Scope& scope);
  Node lookup(VarId var, const Scope& scope, const Bindings& bindings);
  Node wanted(const Slot& slot, const Scope& scope, const Bindings& given);
  Node stand_in(const Slot& slot, const Scope& scope, const Bindings& given);
  void bind(Row& row, const Slot& slot, Node term, const Scope& scope);
  bool can_match(Node wanted, Node term) const;

  // patterns.cpp
  Rows rows_of(const Bgp& bgp, const Pattern& pattern, const Scope& scope, const Bindings& given);
  Rows rows_of(const Join& join, const Pattern& pattern, const Scope& scope, const Bindings& given);
  Rows rows_of(const Union& node, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const LeftJoin& node, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Minus& minus, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Filter& filter, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Extend& extend, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Values& values, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Graph& graph, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Labels& labels, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows join_with(const Rows& left, const Bindings& given,
                 const std::function<Rows(const Bindings&)>& right);
  Row triple_row(const TriplePattern& pattern, const Scope& scope, const Bindings& given);
  Row magic_row(const TriplePattern& pattern, const Scope& scope);
  Rows triple_instances(const TriplePattern& pattern, const Scope& scope, const Bindings& given);
  Row switched(Row row, Span span, const Scope& scope, const void* place);
  Row optional_row(const Existence& existence, const Row& left, bool is_focused);
  Row listed_row(const Values& values, std::size_t index, const Scope& scope);
  Row any_listed_row(const Values& values, const Pattern& pattern, const Scope& scope);
  Row computed_row(const Graph& service, const Scope& scope);
  Rows rows_in_graph(const Graph& graph, Node name, const Scope& scope, const Bindings& given);

  // subqueries.cpp
  Rows rows_of(const Group& group, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const OrderBy& order, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Project& project, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Distinct& distinct, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Rows rows_of(const Slice& slice, const Pattern& pattern, const Scope& scope,
               const Bindings& given);
  Bindings keys_of(const Group& group, const Row& member, const Scope& scope);
  Row group_row(const Group& group, const Row& member, const Scope& scope);
  Node argument_of(const Aggregate& aggregate, const Bindings& member, const Scope& scope);
  Node replayed_aggregate(const Group& group, const Aggregate& aggregate, Node argument,
                          const Row& second, const Bindings& keys, const Scope& scope);
  Row second_member(const Group& group, const Row& first, const Bindings& keys, const Scope& scope);
  Node open_aggregate(const Group& group, const Aggregate& aggregate, Node is_counted,
                      const Bindings& keys, const Scope& scope);
  Node aggregate_of_none(const Aggregate& aggregate);
  Node aggregate_of_one(const Aggregate& aggregate, Node argument);
  Node aggregate_of_two(const Aggregate& aggregate, Node first, Node second);

  // paths.cpp
  Rows rows_of(const Path& path, const Pattern& pattern, const Scope& scope, const Bindings& given);
  Node connects(const PathExpr& path, Node from, Node to, const Anchors& anchors,
                const Scope& scope);
  Node repeats(const PathExpr& path, Node from, Node to, const Anchors& anchors,
               const Scope& scope);
  Node stays_unstored(Node term, const Anchors& anchors, const Scope& scope);
  std::vector<Walk> walks(const PathExpr& path, Node from, Node to, const Anchors& anchors,
                          const Scope& scope);
  std::vector<Walk> steps(const PathExpr& path, const Scope& scope);
  std::vector<Walk> empty_walks(Node term, const Anchors& anchors, const Scope& scope);
  std::vector<Walk> repeated_walks(const PathExpr& path, Node from, Node to, const Anchors& anchors,
                                   const Scope& scope);
  Node avoids(const PathExpr& path, Node predicate);
  FactRelation reach_relation(const PathExpr& step);

  // expressions.cpp
  Node all_hold(const std::vector<Expr>& conditions, const Scope& scope, const Bindings& bindings);
  Truth condition(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Node value(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Truth connective(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Truth membership(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Truth any_of(std::vector<Truth> parts, const Expr& expression, const Scope& scope,
               const Bindings& bindings);
  Truth equals(Node left, Node right);
  Truth atom(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Truth standard_atom(Op op, const std::vector<Node>& args);
  Node exists(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Node engine_value(const Expr& expression, const Scope& scope, const Bindings& bindings);
  Truth in_logic(Truth truth) const;

  const Query& query_;
  Logic logic_;
  bool seeks_data_;
  std::span<const Pattern* const> dropped_;
  Formulas& formulas_;
  Theory& theory_;
  /// Set while instances are made.
  Support* support_ = nullptr;

  std::map<Key, Node> unknowns_;
  std::map<std::pair<Term, std::string_view>, std::uint32_t> label_numbers_;
  std::vector<Node> unknown_terms_;
  std::map<Key, std::uint32_t> trials_;
  std::map<const void*, std::uint32_t> place_numbers_;
  std::uint32_t trial_count_ = 0;
  std::deque<Existence> existences_;
  /// By the id of a context, the body and the world.
  std::map<Key, const Existence*> decided_;
  /// For each world, the row that a trial gave a group, as a replay would have it.
  std::map<std::pair<const Group*, World>, Row> tried_groups_;
  std::map<Span, Node> switches_;
  std::vector<const PathExpr*> repeated_steps_;
  std::vector<const Pattern*> focus_;
  std::vector<Node> focus_conditions_;
  bool has_met_focus_ = false;
};

/// No pattern gives more instances at a time. Leaving one out never makes a proof wrong.
inline constexpr std::size_t most_instances = 48;

}  // namespace sparqlens::smt
