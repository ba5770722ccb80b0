// What SPARQL 1.2 adds: triple terms and base directions.

#include <array>

#include "analyzer/rdf/nquads.h"
#include "analyzer/smt/fact.h"
#include "analyzer/smt/theory/theory.h"

namespace sparqlens::smt {

namespace {

constexpr std::array parts{Op::subject, Op::predicate, Op::object};

bool is_call_of(Node term, Op op) {
  return term->plays(SymbolRole::operation) && term->symbol->op == op;
}

/// Greater for a triple term than for any of its parts, so that none holds itself.
Node depth(Node term) { return term->owner->call({.name = "depth", .sort = Sort::real}, {term}); }

}  // namespace

void Theory::describe_parts(Node constant) {
  if (!constant->may_be(kind::triple)) return;
  for (const Op part : parts) {
    require(same(operation(part, {&constant, 1}), apply(part, {constant})));
  }
}

void Theory::add_triple(Node call) {
  const std::span<const Node> args = call->args;
  require(iff(is_bound(call), is_valid_triple(args[0], args[1], args[2])));
  for (std::size_t i = 0; i < parts.size(); ++i) {
    require(implies(is_bound(call), same(operation(parts[i], {&call, 1}), args[i])));
  }
}

void Theory::add_triple_part(Node call) {
  use(Attribute::parts);
  const Node whole = call->args[0];
  if (call->may_be(kind::triple)) {
    require(implies(has_kind(call, kind::triple), below(depth(call), depth(whole))));
  }
  if (is_call_of(whole, Op::triple)) return;
  // Its parts determine it.
  std::array<Node, 3> found;
  for (std::size_t i = 0; i < parts.size(); ++i) found[i] = operation(parts[i], {&whole, 1});
  require(implies(has_kind(whole, kind::triple), same(whole, operation(Op::triple, found))));
}

/// Two triple terms are equal if their parts are. Some engines order them, too.
void Theory::add_triple_comparison(Node call) {
  const Node left = call->args[0];
  const Node right = call->args[1];
  const Node are_triples = has_kind(left, kind::triple) & has_kind(right, kind::triple);
  if (call->symbol->op != Op::equal) return in_replay(~are_triples);
  const auto agree = [&](Op part) { return same(apply(part, {left}), apply(part, {right})); };
  const auto may_have_value = [&](Op part) {
    constexpr Kinds plain = kind::resource | kind::text;
    return ~has_kind(apply(part, {left}), plain) & ~has_kind(apply(part, {right}), kind::resource);
  };
  for (const Op part : parts) {
    require(implies(are_triples & is_true(call), agree(part) | may_have_value(part) |
                                                     has_kind(apply(part, {right}), kind::other)));
  }
  // A part may be NaN, on which engines differ.
  const Node is_plain = ~may_have_value(Op::subject) & ~may_have_value(Op::object);
  require(implies(are_triples & same(left, right) & (is_plain | formulas_.replayable()),
                  is_true(call)));
}

void Theory::add_direction(Node call) {
  const Node literal = call->args[0];
  const auto names = [&](Node text) {
    return same(text, string(direction_name(Direction::ltr))) |
           same(text, string(direction_name(Direction::rtl)));
  };
  switch (call->symbol->op) {
    case Op::has_langdir: require(implies(is_true(call), has_kind(literal, kind::tagged))); return;
    case Op::langdir:
      require(implies(is_bound(call), choose(is_true(apply(Op::has_langdir, {literal})),
                                             names(call), same(call, string("")))));
      return;
    default:
      require(implies(is_bound(call) & has_kind(call->args[2], kind::string),
                      same(apply(Op::langdir, {call}), call->args[2]) & names(call->args[2])));
  }
}

}  // namespace sparqlens::smt
