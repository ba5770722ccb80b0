#pragma once

#include <span>
#include <vector>

#include "analyzer/syntax/lower/context.h"

// A triple term with a variable in it is a variable of its own, and the nodes that SPARQL 1.1 has
// tie that to its parts.

namespace sparqlens::syntax {

/// A constant where the parts allow that; else a new variable, which is added to `open`.
Slot triple_term(Context& context, const TriplePattern& parts, std::vector<VarId>& open);

/// Keeps the rows of the pattern in which each of the `open` terms, inner ones first, is a triple
/// with its parts, and binds those.
PatternPtr match_triple_terms(Context& context, PatternPtr pattern, std::span<const VarId> open);

/// Has the query's pattern build the `open` terms of its template.
void build_triple_terms(Context& context, std::span<const VarId> open);

/// Of a `tripleTerm` or a `reifiedTriple` in an expression, and in VALUES.
Expr lower_triple_expression(Context& context, const Node& node);
Term lower_triple_constant(Context& context, const Node& node);

/// The quoted triple that is the whole value of a BIND, where the engine matches it against the
/// data; else null.
const Node* matched_quote(Context& context, const Node& bind);

}  // namespace sparqlens::syntax
