#pragma once

#include <vector>

#include "analyzer/syntax/lower/in_scope.h"

namespace sparqlens::syntax {

/// The parts of a query or subquery, before any name is looked up.
struct Clauses {
  const Node& modifiers;
  /// Each is null where the query has no such part.
  const Node* select = nullptr;
  const Node* star = nullptr;
  const Node* where = nullptr;
  const Node* values = nullptr;

  /// The variables and expressions after SELECT or DESCRIBE, with `*` written out.
  std::vector<SelectItem> items;
  std::vector<SelectItem> keys;
  /// The names after AS in SELECT.
  NameSet aliases;
  /// Names whose meaning in WHERE is another variable than the one that AS sets.
  NameSet reused;
};

/// Also holds the clauses to the dialect, and to the standard's rules for AS.
Clauses read_clauses(Context& context, const Node& query);

}  // namespace sparqlens::syntax
