#include <algorithm>
#include <array>

#include "analyzer/smt/encode/encoder.h"
#include "analyzer/smt/encode/substitution.h"

namespace sparqlens::smt {

namespace {

/// The rest of a longer `||`, `&&` or IN is left free.
constexpr std::size_t most_operands = 300;

Truth negation(Truth truth) { return {truth.no, truth.yes}; }

Truth certain(Node holds) { return {holds, ~holds}; }

/// A test that is an error unless `is_defined`.
Truth partial(Node is_defined, Node holds) { return {is_defined & holds, is_defined & ~holds}; }

std::span<const Expr> first_operands(std::span<const Expr> operands) {
  return operands.first(std::min(operands.size(), most_operands));
}

/// Whether an expression always gives a boolean or an error.
bool is_condition(Op op) { return about(op).gives == kind::boolean; }

}  // namespace

Node Encoder::all_hold(const std::vector<Expr>& conditions, const Scope& scope,
                       const Bindings& bindings) {
  std::vector<Node> parts;
  for (const Expr& part : conditions) {
    if (part.op == Op::logical_and && part.args.size() <= most_operands) {
      parts.push_back(all_hold(part.args, scope, bindings));
    } else {
      const Node is_on = switch_for(part.span, scope);
      parts.push_back(implies(is_on, condition(part, scope, bindings).yes));
    }
  }
  return formulas_.all(parts);
}

Truth Encoder::in_logic(Truth truth) const {
  return logic_ == Logic::two_valued ? certain(truth.yes) : truth;
}

Truth Encoder::condition(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  formulas_.spend(1);
  switch (expression.op) {
    case Op::logical_or:
    case Op::logical_and: return connective(expression, scope, bindings);
    case Op::logical_not: return negation(condition(expression.args[0], scope, bindings));
    case Op::equal:
    case Op::in: return membership(expression, scope, bindings);
    case Op::not_equal:
    case Op::not_in: return negation(membership(expression, scope, bindings));
    case Op::exists: return certain(exists(expression, scope, bindings));
    case Op::not_exists: return certain(~exists(expression, scope, bindings));
    case Op::bound: return certain(is_bound(value(expression.args[0], scope, bindings)));
    default: break;
  }
  if (is_condition(expression.op)) return in_logic(atom(expression, scope, bindings));
  const Node term = value(expression, scope, bindings);
  return in_logic(theory_.on_engine(Op::logical_not, {&term, 1}, theory_.truth(term)));
}

Truth Encoder::connective(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  const bool is_and = expression.op == Op::logical_and;
  std::vector<Truth> parts;
  for (const Expr& operand : first_operands(expression.args)) {
    const Truth part = condition(operand, scope, bindings);
    parts.push_back(is_and ? negation(part) : part);
  }
  const Truth any = any_of(std::move(parts), expression, scope, bindings);
  return is_and ? negation(any) : any;
}

Truth Encoder::membership(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  const Node tested = value(expression.args[0], scope, bindings);
  std::vector<Truth> parts;
  // Jena and Oxigraph fail on an error even where the list is empty.
  if (expression.args.size() == 1)
    parts.push_back({formulas_.truth(false), is_bound(tested) | formulas_.replayable() |
                                                 formulas_.call({.name = "spares-empty-list"})});
  for (const Expr& member : first_operands(expression.args).subspan(1)) {
    parts.push_back(equals(tested, value(member, scope, bindings)));
  }
  return any_of(std::move(parts), expression, scope, bindings);
}

/// The disjunction of the parts, and of the operands that were left out, if any.
Truth Encoder::any_of(std::vector<Truth> parts, const Expr& expression, const Scope& scope,
                      const Bindings& bindings) {
  if (expression.args.size() > most_operands) {
    // They may hold an EXISTS, so each world has its own value.
    const std::uint32_t index = expression.id * 2 + static_cast<std::uint32_t>(scope.world);
    const Node holds = ~formulas_.replayable() & open_truth("rest-holds", index, scope, bindings);
    const Node fails = formulas_.replayable() | open_truth("rest-fails", index, scope, bindings);
    parts.push_back({holds, fails & ~holds});
  }
  std::vector<Node> yes;
  std::vector<Node> no;
  for (const Truth& part : parts) {
    yes.push_back(part.yes);
    no.push_back(part.no);
  }
  return {formulas_.any(yes), formulas_.all(no)};
}

Truth Encoder::equals(Node left, Node right) {
  const auto may_both_be = [&](Kinds kinds) { return left->may_be(kinds) && right->may_be(kinds); };
  const bool by_value =
      logic_ == Logic::standard && (may_both_be(kind::literal) || may_both_be(kind::triple));
  const Truth standard = by_value ? theory_.truth(theory_.apply(Op::equal, {left, right}))
                                  : partial(is_bound(left) & is_bound(right), same(left, right));
  return in_logic(theory_.on_engine(Op::equal, std::array{left, right}, standard));
}

Truth Encoder::atom(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  std::vector<Node> args;
  args.reserve(expression.args.size());
  for (const Expr& argument : expression.args) args.push_back(value(argument, scope, bindings));
  Op op = expression.op;
  if (op == Op::greater || op == Op::greater_equal) {
    op = op == Op::greater ? Op::less : Op::less_equal;
    std::swap(args[0], args[1]);
  }
  return theory_.on_engine(op, args, standard_atom(op, args));
}

Truth Encoder::standard_atom(Op op, const std::vector<Node>& args) {
  const auto is = [&](Kinds kinds) {
    return Truth{has_kind(args[0], kinds), has_kind(args[0], kind::term & ~kinds)};
  };
  switch (op) {
    case Op::same_term:
      return partial(is_bound(args[0]) & is_bound(args[1]), same(args[0], args[1]));
    case Op::is_iri: return is(kind::iri);
    case Op::is_blank: return is(kind::blank);
    case Op::is_literal: return is(kind::literal);
    case Op::is_triple: return is(kind::triple);
    case Op::has_lang: return is(kind::tagged);
    case Op::is_numeric: return is(kind::number);
    default: return theory_.truth(theory_.apply(op, args));
  }
}

Node Encoder::exists(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  const Pattern& body = *expression.pattern;
  Scope inside = scope;
  inside.outer =
      std::make_shared<Bindings>(scope.outer ? merged(*scope.outer, bindings) : bindings);
  std::vector<VarId> substituted(inside.outer->cells().size());
  std::ranges::transform(inside.outer->cells(), substituted.begin(), &Bindings::Cell::var);
  const bool is_free = is_disputed(body, substituted, query_);
  const bool is_focused = leads_to_focus(body, scope) && !is_free;
  inside.has_switches = scope.has_switches && is_focused;
  const auto fits = [this](const Bindings&, const Scope&) { return formulas_.truth(true); };
  const Existence& found =
      decide({.body = &body, .scope = inside, .fits = fits}, bindings, is_focused);
  if (scope.mirrors) {
    formulas_.define(found.holds, implies(earlier_witness(found, found.scope).holds, found.holds));
  }
  if (!is_free) return found.holds;
  const std::uint32_t index = expression.id * 2 + static_cast<std::uint32_t>(scope.world);
  return choose(formulas_.replayable(), found.holds,
                open_truth("disputed", index, scope, bindings));
}

Node Encoder::value(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  formulas_.spend(1);
  const std::vector<Expr>& args = expression.args;
  if (is_condition(expression.op)) return theory_.term(condition(expression, scope, bindings));
  switch (expression.op) {
    case Op::constant: return constant(expression.term);
    case Op::variable: return lookup(expression.var, scope, bindings);
    case Op::now: return theory_.now();
    case Op::if_then_else: {
      const Truth test = condition(args[0], scope, bindings);
      const Node then = value(args[1], scope, bindings);
      const Node otherwise = value(args[2], scope, bindings);
      if (test.no == ~test.yes) return choose(test.yes, then, otherwise);
      // Jena takes the second branch for a term that is neither true nor false.
      const Node falls_back = is_condition(args[0].op) ? formulas_.truth(false)
                                                       : is_bound(value(args[0], scope, bindings)) &
                                                             ~formulas_.replayable() &
                                                             formulas_.call({.name = "falls-back"});
      return choose(test.yes, then, choose(test.no | falls_back, otherwise, formulas_.unbound()));
    }
    case Op::coalesce: {
      Node first = formulas_.unbound();
      for (auto at = args.rbegin(); at != args.rend(); ++at) {
        first = coalesce(value(*at, scope, bindings), first);
      }
      return first;
    }
    default: break;
  }
  if (!about(expression.op).is_function_of_row()) return engine_value(expression, scope, bindings);
  std::vector<Node> operands;
  operands.reserve(args.size());
  for (const Expr& argument : args) operands.push_back(value(argument, scope, bindings));
  const Node standard =
      theory_.apply(expression.op, operands, expression.op == Op::cast ? expression.term : Term());
  // Each cast is a function of its own.
  if (expression.op == Op::cast) operands.push_back(theory_.constant(expression.term));
  return theory_.on_engine(expression.op, operands, standard);
}

/// RAND, UUID, BNODE and extensions: any value or an error, which a row keeps as data grows.
Node Encoder::engine_value(const Expr& expression, const Scope& scope, const Bindings& bindings) {
  std::vector<Node> args;
  Scope keyed = scope;
  for (const Expr& argument : expression.args) {
    args.push_back(value(argument, scope, bindings));
    keyed.context =
        formulas_.call({.name = "on", .sort = Sort::term}, {keyed.context, args.back()});
  }
  const Node any = open_term({.name = "arbitrary",
                              .index = expression.id,
                              .sort = Sort::term,
                              .role = SymbolRole::arbitrary},
                             keyed, bindings);
  if (expression.op == Op::bnode) {
    const Term blank = theory_.terms().blank("made" + std::to_string(expression.id));
    return choose(formulas_.replayable(), formulas_.constant(blank), any);
  }
  const bool is_cast = expression.op == Op::extension && args.size() == 1 &&
                       type_of_datatype(expression.term.text()) != LiteralType::other;
  if (!is_cast) return any;
  return choose(formulas_.replayable(), theory_.apply(Op::cast, args, expression.term), any);
}

}  // namespace sparqlens::smt
