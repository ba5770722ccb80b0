#pragma once

#include <cstdint>

#include "analyzer/rdf/term.h"

namespace sparqlens::eval {

enum class Outcome : std::uint8_t {
  less,
  same,
  greater,
  /// Unequal, and neither is less: NaN, or two terms of which only `=` may be asked.
  apart,
  error,
};

struct Comparison {
  Outcome outcome;
  /// Engines may legitimately give another outcome.
  bool open = false;
};

/// For `=` and `!=`.
Comparison compare_for_equality(Term left, Term right);
/// For `<`, `<=`, `>` and `>=`.
Comparison compare_for_less(Term left, Term right);

/// How every engine's ORDER BY places two values: `apart` where that is left to the engine.
Outcome agreed_order(Term left, Term right);

}  // namespace sparqlens::eval
