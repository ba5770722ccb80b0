#include <algorithm>
#include <array>

#include "analyzer/algebra/departures.h"
#include "analyzer/eval/certainty/agreement.h"
#include "analyzer/eval/functions/cast.h"
#include "analyzer/eval/functions/engine_functions.h"
#include "analyzer/eval/functions/engine_habits.h"
#include "analyzer/eval/functions/functions.h"
#include "analyzer/eval/patterns/backtracker.h"

// The forms that do not simply need the value of every argument (17.4.1). A condition's value is
// true, false, arbitrary, or the empty Term for an error.

namespace sparqlens::eval {

namespace {

/// Below this many quads, asking an EXISTS again is cheaper than remembering.
constexpr std::size_t least_quads_to_remember = 32;
constexpr std::string_view scalar_subquery = "urn:sparqlens:function:SELECT";

Term negation(TermPool& terms, Term condition) {
  return condition.is_literal() ? terms.boolean(condition == terms.boolean(false)) : condition;
}

/// `||` where `decisive` is true, and `&&` where it is false.
template <class Condition>
Term connect(TermPool& terms, std::span<const Expr> parts, bool decisive, Condition condition) {
  const Term winner = terms.boolean(decisive);
  Term outcome = terms.boolean(!decisive);
  for (const Expr& part : parts) {
    const Term value = condition(part);
    if (value == winner) return winner;
    if (!value.is_literal() && !outcome.is_arbitrary()) outcome = value;
  }
  return outcome;
}

}  // namespace

Term Backtracker::value(const Expr& expression, Scope scope) {
  context_.budget.spend();
  TermPool& terms = context_.terms;
  const std::vector<Expr>& args = expression.args;
  switch (expression.op) {
    case Op::constant: return expression.term;
    case Op::variable: return bindings_.get(expression.var, scope.floor);
    case Op::logical_or:
    case Op::logical_and:
      return connect(terms, args, expression.op == Op::logical_or,
                     [&](const Expr& part) { return condition(part, scope); });
    case Op::logical_not: return negation(terms, condition(args[0], scope));
    case Op::equal:
    case Op::in: return membership(expression, scope);
    case Op::not_equal:
    case Op::not_in: return negation(terms, membership(expression, scope));
    case Op::exists: return terms.boolean(exists(*expression.pattern, scope));
    case Op::not_exists: return terms.boolean(!exists(*expression.pattern, scope));
    case Op::bound: {
      const Term term = value(args[0], scope);
      return term.is_arbitrary() ? term : terms.boolean(static_cast<bool>(term));
    }
    case Op::if_then_else: {
      const Term test = condition(args[0], scope);
      // Jena takes the second branch for a term that is neither true nor false.
      if (!test && context_.options.replay && value(args[0], scope)) return terms.arbitrary();
      return test.is_literal() ? value(args[test == terms.boolean(true) ? 1 : 2], scope) : test;
    }
    case Op::coalesce:
      for (const Expr& argument : args) {
        if (const Term term = value(argument, scope)) return term;
      }
      return {};
    default: {
      const Term result = call(expression, scope);
      const bool is_false = !result && context_.options.logic == Logic::two_valued &&
                            about(expression.op).is(Operator::atom);
      return is_false ? terms.boolean(false) : result;
    }
  }
}

/// A value that is read, and not merely handed on.
Term Backtracker::operand(const Expr& expression, Scope scope) {
  const Term term = value(expression, scope);
  return context_.is_open(term) ? context_.terms.arbitrary() : term;
}

Term Backtracker::condition(const Expr& expression, Scope scope) {
  const Term term = operand(expression, scope);
  if (term.is_arbitrary()) return term;
  const Truth truth = truth_of(term, context_.query.version);
  const bool fails = truth == Truth::error && context_.options.logic == Logic::standard;
  const Term result = fails ? Term() : context_.terms.boolean(truth == Truth::yes);
  const bool is_agreed = !context_.options.replay || ((!term || agree_on_truth(context_, term)) &&
                                                      !departed(Op::logical_not, {&term, 1}));
  return is_agreed ? result : context_.open(result);
}

bool Backtracker::holds(const std::vector<Expr>& conditions, Scope scope) {
  const Term yes = context_.terms.boolean(true);
  bool open = false;
  for (const Expr& part : conditions) {
    const Term outcome = condition(part, scope);
    if (outcome != yes && !outcome.is_arbitrary()) return false;
    open = open || outcome != yes;
  }
  if (open) context_.lucky = true;
  return !open;
}

std::optional<Term> Backtracker::departed(Op op, std::span<const Term> args) {
  if (!has_departures(context_.query.dialect) || context_.options.logic != Logic::standard ||
      !may_depart(context_.query, op, args))
    return std::nullopt;
  const std::optional<Term> own = std::ranges::any_of(args, &Term::is_arbitrary)
                                      ? std::nullopt
                                      : apply_by_habit(context_, op, args);
  return own || !context_.options.replay ? own : context_.terms.arbitrary();
}

Term Backtracker::equals(Term left, Term right) {
  TermPool& terms = context_.terms;
  const bool by_identity = context_.options.logic == Logic::two_valued;
  if (const std::optional<Term> own = departed(Op::equal, std::array{left, right})) return *own;
  if (!left || !right) return by_identity ? terms.boolean(false) : Term();
  if (left.is_arbitrary() || right.is_arbitrary()) return terms.arbitrary();
  const bool replay = context_.options.replay;
  if (by_identity) {
    return context_.judged(terms.boolean(left == right),
                           certain_if(replay && agree_on_identity(context_, left, right)));
  }
  if (left.is_literal()) context_.spend_on_text(std::min(left.text().size(), right.text().size()));
  const Order outcome = compare_for_equality(left, right);
  const Term result = outcome == Order::error ? Term() : terms.boolean(outcome == Order::same);
  return context_.judged(result, certain_if(replay && agree_on_equality(context_, left, right)));
}

/// Whether the first argument equals one of the others.
Term Backtracker::membership(const Expr& expression, Scope scope) {
  const Term tested = operand(expression.args[0], scope);
  return connect(context_.terms, std::span(expression.args).subspan(1), true,
                 [&](const Expr& member) { return equals(tested, operand(member, scope)); });
}

Term Backtracker::call(const Expr& expression, Scope scope) {
  if (expression.op == Op::extension && !is_cast(expression.term)) {
    if (expression.term.text() == scalar_subquery && expression.args.size() == 1 &&
        expression.args[0].pattern) {
      return scalar(*expression.args[0].pattern, scope);
    }
    // An unknown function may give a value even where an argument has none.
    if (!context_.options.engine || !is_engine_function(expression.term)) return context_.open({});
  }
  check_stack();
  const std::size_t first = arguments_.size();
  bool failed = false;
  bool open = false;
  const bool is_strict = !has_departures(context_.query.dialect);
  for (std::size_t at = 0; at < expression.args.size() && !(failed && is_strict); ++at) {
    const Term argument = operand(expression.args[at], scope);
    failed = failed || !argument;
    open = open || argument.is_arbitrary();
    arguments_.push_back(argument);
  }
  const Call made{context_, expression, std::span(arguments_).subspan(first)};
  Term result;
  if (const std::optional<Term> own = departed(expression.op, made.args)) {
    result = *own;
  } else if (!failed) {
    result = open ? context_.terms.arbitrary() : apply(made);
    if (!result && context_.options.hopeful && expression.op == Op::extension)
      result = context_.open({});
  }
  arguments_.resize(first);
  return result;
}

/// Virtuoso's subquery as a value: the first cell of its first row. A replay does not rely on it,
/// since that engine has its own rules of scope.
Term Backtracker::scalar(const Pattern& subquery, Scope scope) {
  if (context_.options.replay) return context_.terms.arbitrary();
  const Table rows = substituted_rows(subquery, scope);
  return rows.cells().empty() ? Term() : rows.cells().front();
}

bool Backtracker::exists(const Pattern& body, Scope scope) {
  const Mark mark = bindings_.mark();
  substitute(body, scope);
  ++substituting_;
  const auto search = [&] { return !enumerate(body, own_scope(scope), [] { return false; }); };
  bool found = false;
  if (data_.quads().size() < least_quads_to_remember) {
    found = search();
  } else {
    Memo& known = memo(body);
    const std::vector<Term> key = substitution(body, scope.graph);
    if (!known.asked) known.asked.emplace(key.size());
    const auto [number, is_new] = known.asked->insert(key);
    if (is_new) known.answers.push_back(search());
    found = known.answers[number];
  }
  --substituting_;
  bindings_.undo(mark);
  return found;
}

}  // namespace sparqlens::eval
