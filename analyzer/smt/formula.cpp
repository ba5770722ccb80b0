#include "analyzer/smt/formula.h"

#include <algorithm>
#include <array>

#include "analyzer/text/hash.h"

namespace sparqlens::smt {

namespace {

constexpr std::size_t nodes_per_effort = 40000;
/// Of the nodes that axioms mention, which are those that Z3 gets to see.
constexpr std::size_t mentions_per_effort = 10000;
constexpr std::uint64_t steps_per_effort = 400000;
/// Every walk over a formula is recursive.
constexpr std::uint32_t greatest_depth = 1500;

std::size_t hash_of(const NodeData& data) {
  Hash hash{TextHash()(data.digits)};
  hash.mix(static_cast<std::size_t>(data.shape));
  hash.mix(data.kinds);
  hash.mix(data.term.id());
  hash.mix(std::hash<const Symbol*>()(data.symbol));
  for (const Node argument : data.args) hash.mix(argument->id);
  return hash.value;
}

bool is_same_node(const NodeData& left, const NodeData& right) {
  return left.hash == right.hash && left.shape == right.shape && left.kinds == right.kinds &&
         left.symbol == right.symbol && left.term == right.term && left.digits == right.digits &&
         std::ranges::equal(left.args, right.args);
}

template <class Item>
std::span<const Item> copy_into(std::pmr::memory_resource& arena, std::span<const Item> items) {
  if (items.empty()) return {};
  auto* copy = static_cast<Item*>(arena.allocate(items.size_bytes(), alignof(Item)));
  std::uninitialized_copy(items.begin(), items.end(), copy);
  return {copy, items.size()};
}

/// A test can be pushed into such a choice at a cost that is linear in its depth.
bool has_constant_branch(Node term) {
  return term->shape == Shape::choice &&
         (term->args[1]->is_constant() || term->args[2]->is_constant());
}

}  // namespace

Formulas::Formulas(std::uint32_t effort, Version version)
    : slots_(1024),
      effort_(effort),
      version_(version),
      mentions_(mentions_per_effort * effort),
      steps_(steps_per_effort * effort) {
  false_ = make(Shape::truth, Sort::boolean, {}, 0);
  true_ = make(Shape::truth, Sort::boolean, {}, 1);
  unbound_ = constant({});
  replayable_ = call({.name = "replayable"});
  ordinary_ = call({.name = "ordinary"});
}

Node Formulas::constant(Term term) {
  return share(
      {.shape = Shape::constant, .sort = Sort::term, .term = term, .kinds = encoded_kind(term)});
}

Node Formulas::numeral(std::string_view digits) {
  return share({.shape = Shape::numeral, .sort = Sort::real, .digits = digits});
}

Node Formulas::call(const Symbol& symbol, std::span<const Node> args) {
  const Symbol& kept = symbols_.try_emplace({symbol.name, symbol.index}, symbol).first->second;
  return share({.shape = Shape::call,
                .sort = kept.sort,
                .args = args,
                .symbol = &kept,
                .kinds = kept.sort == Sort::term ? kept.kinds & possible_kinds() : 0});
}

Node Formulas::fresh(Symbol symbol) {
  // The name may be a variable's, so the symbol stays out of the table of named ones.
  symbol.index = fresh_count_++;
  const Symbol* kept = copy_into<Symbol>(arena_, {&symbol, 1}).data();
  return share({.shape = Shape::call,
                .sort = symbol.sort,
                .symbol = kept,
                .kinds = symbol.sort == Sort::term ? symbol.kinds & possible_kinds() : 0});
}

Node Formulas::make(Shape shape, Sort sort, std::initializer_list<Node> args, Kinds kinds) {
  return share({.shape = shape, .sort = sort, .args = {args.begin(), args.size()}, .kinds = kinds});
}

bool Formulas::require(Node formula) {
  is_axiom_.resize(size_);
  if (formula->is_true() || is_axiom_[formula->id]) return false;
  is_axiom_[formula->id] = true;
  axioms_.push_back(formula);
  return true;
}

void Formulas::define(Node subject, Node formula) {
  if (is_mentioned(subject)) {
    require(formula);
  } else if (!formula->is_true()) {
    definitions_.emplace(subject->id, formula);
  }
}

std::vector<Node> Formulas::follow_axioms() {
  is_mentioned_.resize(size_);
  std::vector<Node> found;
  while (followed_count_ < axioms_.size()) mention(axioms_[followed_count_++], found);
  return found;
}

void Formulas::mention(Node node, std::vector<Node>& found) {
  if (is_mentioned_[node->id]) return;
  is_mentioned_[node->id] = true;
  mentions_.spend();
  for (const Node argument : node->args) mention(argument, found);
  if (node->is_constant() || node->plays(SymbolRole::operation)) found.push_back(node);
  if (node->shape != Shape::call) return;
  const auto [begin, end] = definitions_.equal_range(node->id);
  for (auto at = begin; at != end; ++at) require(at->second);
}

Node Formulas::connect(Shape shape, std::span<const Node> parts) {
  const Node neutral = truth(shape == Shape::conjunction);
  const Node decisive = truth(shape != Shape::conjunction);
  if (std::ranges::find(parts, decisive) != parts.end()) return decisive;
  if (std::ranges::find(parts, neutral) == parts.end() && parts.size() > 1) {
    if (parts.size() == 2 && parts[0] == parts[1]) return parts[0];
    return share({.shape = shape, .sort = Sort::boolean, .args = parts});
  }
  if (parts.size() <= 2) {
    const auto left = std::ranges::find_if(parts, [&](Node part) { return part != neutral; });
    return left == parts.end() ? neutral : *left;
  }
  std::vector<Node> rest(parts.begin(), parts.end());
  std::erase(rest, neutral);
  return connect(shape, rest);
}

Node Formulas::share(NodeData data) {
  steps_.spend(1 + data.args.size() / 2);
  data.hash = hash_of(data);
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = data.hash & mask;
  for (; slots_[at]; at = (at + 1) & mask) {
    if (is_same_node(*slots_[at].operator->(), data)) return slots_[at];
  }
  for (const Node argument : data.args) data.depth = std::max(data.depth, argument->depth + 1);
  if (size_ >= nodes_per_effort * effort_ || data.depth > greatest_depth) throw eval::OutOfSteps();
  data.owner = this;
  data.id = size_++;
  data.args = copy_into(arena_, data.args);
  data.digits = {copy_into<char>(arena_, data.digits).data(), data.digits.size()};
  const Node node(copy_into<NodeData>(arena_, {&data, 1}).data());
  slots_[at] = node;
  if (data.shape == Shape::constant) constants_.push_back(node);
  if (data.shape == Shape::call) calls_.push_back(node);
  if (size_ > slots_.size() / 2) grow();
  return node;
}

void Formulas::grow() {
  std::vector<Node> larger(slots_.size() * 4);
  const std::size_t mask = larger.size() - 1;
  for (const Node node : slots_) {
    if (!node) continue;
    std::size_t at = node->hash & mask;
    while (larger[at]) at = (at + 1) & mask;
    larger[at] = node;
  }
  slots_ = std::move(larger);
}

Node operator~(Node formula) {
  if (formula->shape == Shape::truth) return formula->owner->truth(formula->is_false());
  if (formula->shape == Shape::negation) return formula->args[0];
  return formula->owner->make(Shape::negation, Sort::boolean, {formula});
}

Node operator&(Node left, Node right) { return left->owner->all(std::array{left, right}); }

Node operator|(Node left, Node right) { return left->owner->any(std::array{left, right}); }

Node same(Node left, Node right) {
  Formulas& formulas = *left->owner;
  if (left == right) return formulas.truth(true);
  if (left->sort == Sort::term) {
    if (left->is_constant()) std::swap(left, right);
    if (left->is_constant() || !left->may_be(right->kinds)) return formulas.truth(false);
    if (right == formulas.unbound()) return has_kind(left, kind::unbound);
    if (right->is_constant() && has_constant_branch(left)) {
      return choose(left->args[0], same(left->args[1], right), same(left->args[2], right));
    }
  }
  if (left->id > right->id) std::swap(left, right);
  return formulas.make(Shape::equality, Sort::boolean, {left, right});
}

Node choose(Node condition, Node then, Node otherwise) {
  if (condition->is_true() || then == otherwise) return then;
  if (condition->is_false()) return otherwise;
  if (then->sort == Sort::boolean) {
    if (then->is_true()) return condition | otherwise;
    if (otherwise->is_true()) return implies(condition, then);
    return (condition & then) | (~condition & otherwise);
  }
  return condition->owner->make(Shape::choice, then->sort, {condition, then, otherwise},
                                then->kinds | otherwise->kinds);
}

Node has_kind(Node term, Kinds kinds) {
  Formulas& formulas = *term->owner;
  if (!term->may_be(kinds)) return formulas.truth(false);
  if (!term->may_be(~kinds)) return formulas.truth(true);
  if (has_constant_branch(term)) {
    return choose(term->args[0], has_kind(term->args[1], kinds), has_kind(term->args[2], kinds));
  }
  // Of a test and its opposite, the node is the one that lacks the greatest possible kind.
  const Kinds inside = term->kinds & kinds;
  const Kinds outside = term->kinds & ~kinds;
  const Node test =
      formulas.make(Shape::has_kind, Sort::boolean, {term}, std::min(inside, outside));
  return inside < outside ? test : ~test;
}

Node at_most(Node left, Node right) {
  if (left == right) return left->owner->truth(true);
  return left->owner->make(Shape::at_most, Sort::boolean, {left, right});
}

Node operator+(Node left, Node right) {
  return left->owner->make(Shape::sum, Sort::real, {left, right});
}

Node operator-(Node left, Node right) { return left + scaled("-1", right); }

Node scaled(std::string_view factor, Node number) {
  Formulas& formulas = *number->owner;
  return formulas.make(Shape::product, Sort::real, {formulas.numeral(factor), number});
}

}  // namespace sparqlens::smt
