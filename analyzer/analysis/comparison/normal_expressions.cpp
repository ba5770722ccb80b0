#include <algorithm>

#include "analyzer/algebra/mentions.h"
#include "analyzer/algebra/print.h"
#include "analyzer/analysis/comparison/normaliser.h"
#include "analyzer/smt/encode/substitution.h"
#include "analyzer/text/characters.h"

namespace sparqlens::analysis::normal {

namespace {

/// Whether two calls with the same arguments may give different values.
bool is_volatile(const Expr& call) {
  if (call.op != Op::extension) {
    return about(call.op).is_fresh();
  }
  const std::string name =
      lowered(call.term.text().substr(call.term.text().find_last_of("/#:") + 1));
  return call.args.empty() || contains(name, "rand") || contains(name, "rnd") ||
         contains(name, "uuid");
}

}  // namespace

Binding Normaliser::lookup(VarId var, const Bindings& row) {
  const auto own = row.find(var);
  const auto outer = outer_.find(var);
  if (own == row.end()) return outer != outer_.end() ? outer->second : Binding();
  if (outer == outer_.end() || own->second.is_always_bound) return own->second;
  if (outer->second.is_always_bound) return outer->second;
  return {form_.value_of(call(Op::coalesce, {leaf(outer->second.ref), leaf(own->second.ref)}))};
}

Binding Normaliser::binding_of(const Expr& expression, const Bindings& row) {
  if (expression.op == Op::variable) return lookup(expression.var, row);
  return {form_.value_of(value(expression, row)), expression.op == Op::constant};
}

void Normaliser::require(const Expr& condition, const Bindings& row) {
  const bool is_negated = condition.op == Op::logical_not;
  const Expr& test = is_negated ? condition.args[0] : condition;
  if (condition.op == Op::logical_and) {
    for (const Expr& part : condition.args) require(part, row);
  } else if (!test.pattern || is_disputed(*test.pattern, row)) {
    if (!requires_same(condition, row)) form_.add(around(Kind::holds, value(condition, row)));
  } else if ((test.op == Op::not_exists) != is_negated) {
    form_.add(around(Kind::absent, test_block([&] { match(*test.pattern, row); })));
  } else if (counts_) {
    form_.add(around(Kind::holds, exists(*test.pattern, row)));
  } else {
    match(*test.pattern, row);
  }
}

bool Normaliser::requires_same(const Expr& condition, const Bindings& row) {
  if (condition.op != Op::equal && condition.op != Op::same_term) return false;
  const auto is_plain = [](const Expr& side) {
    return side.op == Op::variable || side.op == Op::constant;
  };
  if (!std::ranges::all_of(condition.args, is_plain)) return false;
  const Binding left = binding_of(condition.args[0], row);
  const Binding right = binding_of(condition.args[1], row);
  const bool by_term =
      condition.op == Op::same_term || left.ref.term.is_iri() || right.ref.term.is_iri();
  if (!by_term || !left.is_always_bound || !right.is_always_bound) return false;
  form_.add(Kind::same, {left.ref, right.ref});
  return true;
}

Bindings Normaliser::visible(const Pattern& body, const Bindings& row) {
  Bindings seen;
  for_each_mention(body, [&](VarId var) {
    if (!seen.contains(var) && (row.contains(var) || outer_.contains(var)))
      seen[var] = lookup(var, row);
  });
  return seen;
}

bool Normaliser::is_disputed(const Pattern& body, const Bindings& row) const {
  std::vector<VarId> variables;
  for (const Bindings* scope : {&row, &outer_}) {
    for (const auto& entry : *scope) variables.push_back(entry.first);
  }
  return smt::is_disputed(body, variables, query_);
}

void Normaliser::match(const Pattern& body, const Bindings& row) {
  Bindings outside = std::exchange(outer_, visible(body, row));
  ++test_depth_;
  rows(body);
  --test_depth_;
  outer_ = std::move(outside);
}

Node Normaliser::exists(const Pattern& body, const Bindings& row) {
  if (!is_disputed(body, row)) return call(Op::exists, {test_block([&] { match(body, row); })});
  // Engines differ on it, so it is only some function of the variables that it names.
  std::set<std::string_view> names;
  for_each_mention(body, [&](VarId var) { names.insert(query_.variables[var].name); });
  std::map<std::string_view, Ref> named;
  for (const Bindings* scope : {&row, &std::as_const(outer_)}) {
    for (const auto& entry : *scope) {
      const std::string& name = query_.variables[entry.first].name;
      if (names.contains(name)) named[name] = lookup(entry.first, row).ref;
    }
  }
  const Bindings outside = std::exchange(outer_, {});
  Node test = call(Op::extension, {leaf(graph_)}, choice("disputed") + print_pattern(query_, body));
  test.args.push_back(test_block([&] { rows(body); }));
  outer_ = outside;
  for (const auto& [name, ref] : named)
    test.args.push_back(call(Op::variable, {leaf(ref)}, std::string(name)));
  return test;
}

Node Normaliser::value(const Expr& expression, const Bindings& row) {
  switch (expression.op) {
    case Op::constant: return leaf({expression.term});
    case Op::variable: return leaf(lookup(expression.var, row).ref);
    case Op::exists: return exists(*expression.pattern, row);
    case Op::not_exists: return call(Op::logical_not, {exists(*expression.pattern, row)});
    default: break;
  }
  // IRI() resolves against the base.
  Node made =
      call(expression.op, {}, expression.op == Op::iri ? query_.base : id_of(expression.term));
  made.args.reserve(expression.args.size());
  for (const Expr& argument : expression.args) made.args.push_back(value(argument, row));
  if (made.op == Op::greater || made.op == Op::greater_equal) {
    made.op = made.op == Op::greater ? Op::less : Op::less_equal;
    std::swap(made.args[0], made.args[1]);
  }
  if (made.op == Op::logical_not) made.label.clear();
  return made;
}

bool calls_volatile(const Pattern& pattern) {
  bool found = false;
  for_each_expression(pattern, [&](const Expr& root) {
    walk(root, [&](const Expr& part) { found = found || is_volatile(part); });
  });
  return found;
}

}  // namespace sparqlens::analysis::normal
