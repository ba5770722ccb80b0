#include "analyzer/smt/model/model.h"

#include <algorithm>

namespace sparqlens::smt {

Model::Model(const Formulas& formulas, Z3Session& session)
    : formulas_(formulas), session_(session) {}

std::uint32_t& Model::memo(Node node) {
  if (memo_.size() <= node->id) memo_.resize(formulas_.size());
  return memo_[node->id];
}

std::optional<bool> Model::truth(Node formula) {
  enum : std::uint32_t { open = 1, no, yes };
  if (memo(formula) == 0) {
    const std::optional<bool> found = find_truth(formula);
    memo(formula) = !found ? open : *found ? yes : no;
  }
  return memo(formula) == open ? std::nullopt : std::optional(memo(formula) == yes);
}

std::optional<bool> Model::find_truth(Node formula) {
  const std::span<const Node> args = formula->args;
  switch (formula->shape) {
    case Shape::truth: return formula->is_true();
    case Shape::negation: {
      const std::optional<bool> inner = truth(args[0]);
      return inner ? std::optional(!*inner) : std::nullopt;
    }
    case Shape::conjunction:
    case Shape::disjunction: {
      const bool decisive = formula->shape == Shape::disjunction;
      bool is_open = false;
      for (const Node part : args) {
        if (truth(part) == decisive) return decisive;
        is_open = is_open || !truth(part);
      }
      return is_open ? std::nullopt : std::optional(!decisive);
    }
    case Shape::equality:
      if (args[0]->sort != Sort::term) break;
      if (element(args[0]) == 0 || element(args[1]) == 0) return std::nullopt;
      return element(args[0]) == element(args[1]);
    case Shape::has_kind: {
      const Kinds possible = kind(args[0]) != 0 ? kind(args[0]) : chosen(args[0])->kinds;
      if ((possible & formula->kinds) == 0) return false;
      return (possible & ~formula->kinds) == 0 ? std::optional(true) : std::nullopt;
    }
    case Shape::call:
      if (const Node twin = known_twin(formula)) return session_.truth(twin);
      break;
    default: break;
  }
  return session_.knows(formula) ? std::optional(session_.truth(formula)) : std::nullopt;
}

std::uint32_t Model::element(Node term) {
  if (memo(term) == 0) {
    const std::uint32_t found = find_element(term);
    memo(term) = found + 1;
  }
  return memo(term) - 1;
}

std::uint32_t Model::find_element(Node term) {
  term = chosen(term);
  if (term->shape == Shape::call) term = known_twin(term);
  if (!term) return 0;
  if (session_.knows(term)) return session_.element(term);
  // A constant that no axiom mentions can be taken to differ from every other term.
  return term->is_constant() ? UINT32_MAX - 1 - term->id : 0;
}

Node Model::chosen(Node term) {
  while (term->shape == Shape::choice) {
    const std::optional<bool> condition = truth(term->args[0]);
    if (!condition) break;
    term = term->args[*condition ? 1 : 2];
  }
  return term;
}

Node Model::branches(Node node) {
  node->owner->spend(1);
  if (node->shape == Shape::choice) {
    const bool takes_first = truth(node->args[0]) == true;
    return (takes_first ? node->args[0] : ~node->args[0]) &
           branches(node->args[takes_first ? 1 : 2]);
  }
  Node taken = formulas_.truth(true);
  if (node->shape == Shape::call && !node->plays(SymbolRole::operation)) return taken;
  for (const Node argument : node->args) taken = taken & branches(argument);
  return taken;
}

Node Model::known_twin(Node call) {
  if (session_.knows(call)) return call;
  if (call->args.empty()) return {};
  if (known_calls_.empty()) {
    for (const Node known : formulas_.calls()) {
      if (session_.knows(known)) known_calls_[known->symbol].push_back(known);
    }
  }
  const auto found = known_calls_.find(call->symbol);
  if (found == known_calls_.end()) return {};
  const auto are_equal = [&](Node left, Node right) { return element(left) == element(right); };
  for (const Node known : found->second) {
    if (std::ranges::equal(known->args, call->args, are_equal)) return known;
  }
  return {};
}

Node Model::constant(Node term) {
  if (chosen(term)->is_constant()) return chosen(term);
  if (constants_.empty()) {
    for (const Node known : formulas_.constants()) {
      if (session_.knows(known)) constants_[element(known)] = known;
    }
  }
  const auto found = constants_.find(element(term));
  return found != constants_.end() ? found->second : Node();
}

Kinds Model::kind(Node term) {
  term = chosen(term);
  if (term->is_constant()) return term->kinds;
  if (term->shape == Shape::call) term = known_twin(term);
  if (!term || !session_.knows(term)) return 0;
  if (element(term) == element(formulas_.unbound())) return kind::unbound;
  const auto [entry, is_new] = kinds_.try_emplace(element(term));
  if (is_new) entry->second = session_.kind(term);
  return entry->second;
}

std::optional<std::string> Model::digits(Node number) {
  if (number->shape == Shape::call) number = known_twin(number);
  return number && session_.knows(number) ? std::optional(session_.digits(number)) : std::nullopt;
}

}  // namespace sparqlens::smt
