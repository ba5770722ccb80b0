#pragma once

#include <string>
#include <vector>

#include "analyzer/analysis/search/instance.h"

namespace sparqlens::analysis::search {

/// Enumerates the runs of a procedure that makes choices, those with the fewest departures from the
/// first way first.
class Ways {
 public:
  std::size_t choose(std::size_t count);
  /// Prepares the next run; false if there is none.
  bool advance();

 private:
  std::vector<std::size_t> script_;
  std::vector<std::size_t> counts_;
  std::vector<std::vector<std::size_t>> waiting_;
  std::size_t next_ = 0;
};

/// Changes cells so that an expression is likely to come out as wanted, by working backwards
/// through its operators. Each method is false if this way leads nowhere; nothing is promised if
/// true.
class Steering {
 public:
  Steering(Instance& instance, Ways& ways) : instance_(instance), ways_(ways) {}

  bool meet(const Constraint& constraint);
  bool set_cell(CellId cell, Term target);

 private:
  /// An expression where it stands.
  struct At {
    const Expr& expression;
    const Formula& scope;

    At operator[](std::size_t index) const { return {expression.args[index], scope}; }
    Op op() const { return expression.op; }
    std::size_t arity() const { return expression.args.size(); }
  };

  // steering_truth.cpp
  bool set_truth(At condition, bool truth);
  /// Moves one of two cells away from the other.
  bool set_apart(CellId first, CellId second);
  bool set_connective(At connective, bool truth);
  bool set_comparison(Op op, At left, At right);
  bool set_membership(At test, bool is_member);
  bool set_kind_test(At test, bool truth);
  bool set_string_test(At test, bool truth);
  bool set_language_test(At test, bool truth);

  // steering_value.cpp
  bool set_value(At at, Term target);
  bool set_arithmetic(At at, double target);
  bool set_date_field(At at, double target);
  bool set_cast(At at, Term target);
  /// Makes it a term of one of the kinds, unless it is already.
  bool set_kind(At at, Kinds kinds);
  bool set_cell_kind(CellId cell, Kinds kinds);
  bool set_error(At call);
  bool set_operand_kinds(At call);
  bool choose_branch(At choice, std::size_t& branch);

  // steering_extensions.cpp: what SPARQL 1.2 and the engines add.
  /// With an empty target, any value will do.
  bool set_engine_call(At call, Term target);
  bool set_days_between(At difference, double days);
  bool set_triple_call(At call, Term target);
  bool set_direction(At at, Direction direction);

  // steering_text.cpp
  /// With `any_kind`, only the text counts, as under STR.
  bool set_text(At at, const std::string& text, bool any_kind = false);
  bool set_cell_text(CellId cell, const std::string& text, bool any_kind);
  bool set_concatenation(At call, std::string text);
  bool set_replacement(At call, const std::string& text);
  bool set_language(At at, std::string_view language);
  bool set_length(At at, double length);
  /// The present text, or a short one if there is none.
  std::string text_of(At at);

  Term value(At at) { return instance_.value(at.expression, at.scope); }
  Kinds kinds_of(At at) const { return instance_.kinds_of(at.expression); }
  /// The expression that a variable's cell is worked out from, if any; else the same.
  At resolved(At at) const;
  bool is_steerable(At at) const;
  std::size_t choose(std::size_t count) { return ways_.choose(count); }
  TermPool& terms() const { return instance_.terms(); }
  /// False once the work has gone too deep, as it does where cells depend on each other.
  bool proceed() { return ++moves_ < 200; }

  Instance& instance_;
  Ways& ways_;
  unsigned moves_ = 0;
};

}  // namespace sparqlens::analysis::search
