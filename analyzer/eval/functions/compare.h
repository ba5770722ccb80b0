#pragma once

#include <cstdint>

#include "analyzer/rdf/term.h"

namespace sparqlens::eval {

enum class Order : std::uint8_t {
  less,
  same,
  greater,
  /// Unequal, and neither is less: NaN, or two terms of which only `=` may be asked.
  apart,
  error,
};

/// For `=` and `!=`.
Order compare_for_equality(Term left, Term right);
/// For `<`, `<=`, `>` and `>=`.
Order compare_for_less(Term left, Term right);

}  // namespace sparqlens::eval
