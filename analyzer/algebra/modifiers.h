#pragma once

#include "analyzer/algebra/pattern.h"

namespace sparqlens {

/// The solution modifiers at the top of a query or subquery; null where one is absent.
struct Modifiers {
  const Pattern* slice = nullptr;
  const Pattern* distinct = nullptr;
  const Pattern* project = nullptr;
  const Pattern* order = nullptr;
  /// What they apply to.
  const Pattern* body = nullptr;

  std::optional<std::uint64_t> limit() const {
    return slice != nullptr ? slice->as<Slice>()->limit : std::nullopt;
  }
};

Modifiers modifiers_of(const Pattern& top);

}  // namespace sparqlens
