#pragma once

#include <span>

#include "analyzer/algebra/query.h"

// tests/crosscheck/engines.py holds this against the engines, and docs/dialects.md describes it.

namespace sparqlens {

/// Arguments on which an engine gives something that the standard does not, mostly in place of a
/// type error. Under that engine's dialect, no proof may count on either outcome.
struct Departure {
  /// Which argument; 2 stands for each after the second.
  std::size_t at = 0;
  Kinds kinds = 0;
  Kinds gives = 0;
  /// What the other of two arguments is.
  Kinds beside = kind::any;

  bool is_about(std::size_t index) const { return at == (index < 2 ? index : 2); }
};

constexpr bool runs_on_virtuoso(Dialect dialect) {
  return dialect == Dialect::virtuoso || dialect == Dialect::dbpedia;
}

constexpr bool has_departures(Dialect dialect) {
  return runs_on_virtuoso(dialect) || dialect == Dialect::qlever || dialect == Dialect::jena ||
         dialect == Dialect::oxigraph;
}

/// Those of `!` are also those of reading a term as true or false, and those of `=` are also those
/// of `!=` and IN.
std::span<const Departure> departures(Dialect dialect, Op op);

/// What else the engine may give on arguments of these kinds; 0 if it follows the standard.
Kinds departed_kinds(Dialect dialect, Op op, std::span<const Kinds> arguments);

}  // namespace sparqlens
