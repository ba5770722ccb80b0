#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

#include "analyzer/text/span.h"
#include "grammar/symbols.h"

namespace sparqlens::syntax {

using grammar::Symbol;

/// A token, or a rule of the grammar. A tree is one array in which each node is followed by those
/// below it, so nodes are passed by reference. Iterating over a node gives its children.
struct Node {
  Symbol symbol = Symbol::END;
  /// Itself and all below it.
  std::uint32_t size = 1;
  Span span;
  /// Of a token.
  std::string_view text;

  struct Iterator {
    const Node* at;

    const Node& operator*() const { return *at; }
    const Node* operator->() const { return at; }
    Iterator& operator++() {
      at += at->size;
      return *this;
    }
    bool operator==(const Iterator&) const = default;
  };

  Iterator begin() const { return {this + 1}; }
  Iterator end() const { return {this + size}; }
  std::span<const Node> subtree() const { return {this, size}; }

  bool is(Symbol other) const { return symbol == other; }
  bool is_token() const { return symbol < Symbol::Unit; }
  bool is_iri() const { return is(Symbol::IRIREF) || is(Symbol::PNAME_LN) || is(Symbol::PNAME_NS); }

  const Node& first() const { return *begin(); }
  /// The sibling after it, which must exist.
  const Node& next() const { return *end(); }
  const Node& last_token() const { return subtree().back(); }

  /// The first child of that kind, if any.
  const Node* find(Symbol wanted) const {
    for (const Node& child : *this) {
      if (child.is(wanted)) return &child;
    }
    return nullptr;
  }

  /// What is left once the rules that merely wrap one child are passed.
  const Node& inner() const {
    const Node* node = this;
    while (node->size > 1 && node->first().size == node->size - 1) node = &node->first();
    return *node;
  }

  /// Of a variable: without its `?` or `$`.
  std::string_view name() const { return text.substr(1); }
  bool mentions(std::string_view variable) const {
    return std::ranges::any_of(subtree(), [&](const Node& token) {
      return token.is(Symbol::VAR) && token.name() == variable;
    });
  }
};

inline Span cover(Span one, Span other) {
  if (one.empty()) return other;
  if (other.empty()) return one;
  return {std::min(one.begin, other.begin), std::max(one.end, other.end)};
}

}  // namespace sparqlens::syntax
