#include "rules/support/symmetry.h"

#include <algorithm>

#include "analyzer/algebra/mentions.h"

namespace sparqlens::rules {
namespace {

/// The search recurses once for each.
constexpr std::size_t most_statements = 200;

Slot slot_for(VarId var) { return {{}, var}; }

bool is_same_slot(const Slot& a, const Slot& b) {
  return a.term == b.term && (!a.is_variable() || a.var == b.var);
}

bool commutes(Op op) {
  return op == Op::equal || op == Op::not_equal || op == Op::same_term || op == Op::logical_or ||
         op == Op::logical_and;
}

}  // namespace

Symmetry::Symmetry(const Query& query) : variable_count_(query.variables.size()) {
  add(*query.root, nullptr);
  if (statements_.size() + optionals_.size() > most_statements) {
    conditions_.clear();
    return;
  }
  std::for_each(optionals_.rbegin(), optionals_.rend(), [&](auto* each) { pin_if_read(*each); });
}

/// An OPTIONAL removes no row, unless another part reads what it binds.
void Symmetry::pin_if_read(const Pattern& clause) {
  const auto* optional = clause.as<LeftJoin>();
  std::set<VarId> own;
  for_each_mention(*optional->right, [&](VarId var) { own.insert(var); });
  for_each_mention(*optional->left, [&](VarId var) { own.erase(var); });
  const auto is_own = [&](const Slot& slot) {
    return slot.is_variable() && own.contains(slot.var);
  };
  const auto reads_own = [&](const Statement& each) {
    return is_own(each.triple->subject) || is_own(each.triple->predicate) ||
           is_own(each.triple->object);
  };
  if (std::ranges::any_of(own, [&](VarId var) { return pinned_.contains(var); }) ||
      std::ranges::any_of(statements_, reads_own)) {
    pin(clause);
  }
}

void Symmetry::add(const Pattern& pattern, const Slot* graph) {
  if (const auto* bgp = pattern.as<Bgp>()) {
    for (const TriplePattern& triple : bgp->triples) statements_.push_back({&triple, graph});
  } else if (const auto* join = pattern.as<Join>(); join != nullptr && !join->lateral) {
    for (const PatternPtr& operand : join->operands) add(*operand, graph);
  } else if (const auto* named = pattern.as<Graph>(); named != nullptr && !named->service) {
    add(*named->input, &named->name);
  } else if (const auto* filter = pattern.as<Filter>()) {
    add(*filter->input, graph);
    for (const Expr& condition : filter->conditions) add(condition);
  } else if (const auto* optional = pattern.as<LeftJoin>()) {
    add(*optional->left, graph);
    optionals_.push_back(&pattern);
  } else if (const auto* minus = pattern.as<Minus>()) {
    add(*minus->left, graph);
    pin(*minus->right);
  } else if (const auto* extend = pattern.as<Extend>()) {
    add(*extend->input, graph);
    pin(extend->expression);
    pinned_.insert(extend->target.var);
  } else {
    pin(pattern);
  }
}

void Symmetry::add(const Expr& condition) {
  if (condition.op == Op::logical_and) {
    for (const Expr& conjunct : condition.args) add(conjunct);
  } else if (has_test(condition)) {
    pin(condition);
  } else {
    conditions_.push_back(&condition);
  }
}

void Symmetry::pin(const Expr& expression) {
  walk(expression, [&](const Expr& part) {
    if (part.op == Op::variable) pinned_.insert(part.var);
    if (part.pattern) pin(*part.pattern);
  });
}

void Symmetry::pin(const Pattern& pattern) {
  for_each_mention(pattern, [&](VarId var) { pinned_.insert(var); });
}

std::optional<Symmetry::Images> Symmetry::exchanging(VarId a, VarId b) {
  if (steps_left_ < 0 || pinned_.contains(a) || pinned_.contains(b)) return std::nullopt;
  images_.assign(variable_count_, std::nullopt);
  for (const VarId var : pinned_) images_[var] = slot_for(var);
  images_[a] = slot_for(b);
  images_[b] = slot_for(a);
  return map_from(0) ? std::optional(images_) : std::nullopt;
}

bool Symmetry::map(const Slot& from, const Slot& to, std::vector<VarId>& mapped) {
  if (!from.is_variable()) return is_same_slot(from, to);
  std::optional<Slot>& image = images_[from.var];
  if (image) return is_same_slot(*image, to);
  image = to;
  mapped.push_back(from.var);
  return true;
}

bool Symmetry::map_from(std::size_t next) {
  if (next == statements_.size()) return keeps_conditions();
  const Statement& from = statements_[next];
  for (const Statement& to : statements_) {
    if (--steps_left_ < 0) return false;
    std::vector<VarId> mapped;
    const bool fits =
        (from.graph == nullptr || to.graph == nullptr ? from.graph == to.graph
                                                      : map(*from.graph, *to.graph, mapped)) &&
        map(from.triple->subject, to.triple->subject, mapped) &&
        map(from.triple->predicate, to.triple->predicate, mapped) &&
        map(from.triple->object, to.triple->object, mapped);
    if (fits && map_from(next + 1)) return true;
    for (const VarId var : mapped) images_[var].reset();
  }
  return false;
}

bool Symmetry::maps_to(const Expr& from, const Expr& to) const {
  if (from.op == Op::variable) {
    const std::optional<Slot>& image = images_[from.var];
    return image && image->is_variable() && to.op == Op::variable && image->var == to.var;
  }
  if (from.op != to.op || from.term != to.term || from.args.size() != to.args.size() ||
      about(from.op).is_fresh()) {
    return false;
  }
  const auto same = [&](const Expr& a, const Expr& b) { return maps_to(a, b); };
  return std::ranges::equal(from.args, to.args, same) ||
         (commutes(from.op) &&
          std::equal(from.args.begin(), from.args.end(), to.args.rbegin(), same));
}

bool Symmetry::keeps_conditions() {
  return std::ranges::all_of(conditions_, [&](const Expr* from) {
    return std::ranges::any_of(
        conditions_, [&](const Expr* to) { return --steps_left_ >= 0 && maps_to(*from, *to); });
  });
}

}  // namespace sparqlens::rules
