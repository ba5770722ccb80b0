#include "analyzer/smt/encode/row.h"

#include <algorithm>

namespace sparqlens::smt {

Node Bindings::find(VarId var) const {
  const auto place = std::ranges::lower_bound(cells_, var, {}, &Cell::var);
  return place != cells_.end() && place->var == var ? place->term : Node();
}

void Bindings::set(VarId var, Node term) {
  const auto place = std::ranges::lower_bound(cells_, var, {}, &Cell::var);
  if (place != cells_.end() && place->var == var) {
    place->term = term;
  } else {
    cells_.insert(place, {var, term});
  }
}

Node agree(Node left, Node right) {
  return same(left, right) | ~(is_bound(left) & is_bound(right));
}

Node coalesce(Node first, Node second) {
  return second->may_be(kind::term) ? choose(is_bound(first), first, second) : first;
}

Node are_compatible(Formulas& formulas, const Bindings& left, const Bindings& right) {
  std::vector<Node> parts;
  for (const auto& [var, term] : right.cells()) {
    if (const Node other = left.find(var)) parts.push_back(agree(other, term));
  }
  return formulas.all(parts);
}

Node are_identical(Formulas& formulas, const Bindings& left, const Bindings& right) {
  std::vector<Node> parts;
  for (const auto& [var, term] : left.cells()) {
    const Node other = right.find(var);
    parts.push_back(same(term, other ? other : formulas.unbound()));
  }
  return formulas.all(parts);
}

Node overlap(Formulas& formulas, const Bindings& left, const Bindings& right) {
  std::vector<Node> parts;
  for (const auto& [var, term] : right.cells()) {
    if (const Node other = left.find(var)) parts.push_back(is_bound(other) & is_bound(term));
  }
  return formulas.any(parts);
}

Bindings merged(Bindings left, const Bindings& right) {
  for (const auto& [var, term] : right.cells()) {
    const Node other = left.find(var);
    const bool takes_right =
        !other || (other->may_be(kind::unbound) && !term->may_be(kind::unbound));
    left.set(var, takes_right ? term : coalesce(other, term));
  }
  return left;
}

Bindings choose(Node condition, const Bindings& then, const Bindings& otherwise) {
  Formulas& formulas = *condition->owner;
  formulas.spend(then.cells().size() / 4);
  Bindings chosen;
  for (const auto& [var, term] : then.cells()) {
    const Node other = otherwise.find(var);
    chosen.set(var, choose(condition, term, other ? other : formulas.unbound()));
  }
  for (const auto& [var, term] : otherwise.cells()) {
    if (!then.find(var)) chosen.set(var, choose(condition, formulas.unbound(), term));
  }
  return chosen;
}

Row joined(const Row& left, const Row& right) {
  Formulas& formulas = *left.holds->owner;
  formulas.spend(1 + left.bindings.cells().size() / 4);
  return {left.holds & right.holds & are_compatible(formulas, left.bindings, right.bindings),
          merged(left.bindings, right.bindings)};
}

}  // namespace sparqlens::smt
