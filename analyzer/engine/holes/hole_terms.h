#pragma once

#include "analyzer/algebra/query.h"

namespace sparqlens::engine {

/// Whether a hole stands for the term, or for a part of it.
bool has_hole(Term term);
/// Whether not even its kind is known.
bool is_any_term(Term term);

/// Two copies of a query, which differ in the constants of its expressions that holes stand for. In
/// both, those of its patterns are stand-ins.
struct HoleTerms {
  /// Each has a value that suits its place, so that the query is likely to have a result.
  QueryDraft chosen;
  /// Each is an unknown value of its kind.
  QueryDraft unknown;
  bool has_any = false;
  /// Whether one stands for a whole condition or a function, which may read any variable or data.
  bool has_condition = false;
};

HoleTerms fill_hole_terms(const Query& query);

}  // namespace sparqlens::engine
