#pragma once

#include "analyzer/smt/formula.h"

namespace sparqlens::smt {

/// The data before and after something is added. A goal about one dataset speaks of `late` alone.
enum class World : std::uint8_t { early, late };

/// A relation of the data that only grows with it. Its first argument is the graph's name, which
/// is unbound for the default graph.
struct FactRelation {
  std::string_view name;
  std::uint32_t number = 0;

  bool operator==(const FactRelation&) const = default;
};

/// Of a graph, a subject, a predicate and an object.
inline constexpr FactRelation triple_relation{"triple"};
/// That there is a graph of this name.
inline constexpr FactRelation graph_relation{"graph"};

inline World world_of(Node fact) {
  return fact->symbol->index % 2 == 0 ? World::early : World::late;
}
inline FactRelation relation_of(Node fact) { return {fact->symbol->name, fact->symbol->index / 2}; }

inline Node fact(FactRelation relation, World world, std::initializer_list<Node> args) {
  Formulas& formulas = *(*args.begin())->owner;
  const auto in = [&](World when) {
    const std::uint32_t index = relation.number * 2 + (when == World::late ? 1 : 0);
    return formulas.call({.name = relation.name, .index = index, .role = SymbolRole::fact}, args);
  };
  if (world == World::early) formulas.define(in(world), implies(in(world), in(World::late)));
  return in(world);
}

inline Node is_valid_triple(Node subject, Node predicate, Node object) {
  const Kinds quoted = subject->owner->version() == Version::star ? kind::triple : 0;
  return has_kind(subject, kind::resource | quoted) & has_kind(predicate, kind::iri) &
         is_bound(object);
}

inline Node triple(World world, Node graph, Node subject, Node predicate, Node object) {
  const Node is_valid = is_valid_triple(subject, predicate, object);
  if (is_valid->is_false()) return is_valid;
  const Node held = fact(triple_relation, world, {graph, subject, predicate, object});
  held->owner->define(held, implies(held, is_valid));
  return held;
}

}  // namespace sparqlens::smt
