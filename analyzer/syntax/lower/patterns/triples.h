#pragma once

#include <vector>

#include "analyzer/syntax/lower/context.h"

namespace sparqlens::syntax {

/// What a run of triple patterns comes to.
struct Block {
  /// Its first `triples` rule, which tells one basic graph pattern from another.
  const Node* start = nullptr;
  std::vector<TriplePattern> triples;
  std::vector<PatternPtr> paths;
  /// What QLever's language prefixes ask of the objects.
  std::vector<Expr> conditions;
  /// The triple terms that are not constants, inner ones first.
  std::vector<VarId> open_terms;
};

/// Adds one `triples` rule of a pattern to the block.
void lower_triples(Context& context, const Node& triples, Block& block);

/// How the triples of the text are used.
enum class Use : std::uint8_t { pattern, construction, deletion };

/// Adds the triples of a `quads` rule, or of a group that has no more, to the query's template,
/// with blank nodes as constants. The triple terms that are still to be built go into `open_terms`.
void lower_template(Context& context, const Node& quads, Use use, std::vector<VarId>& open_terms);

/// Magic triples that bind the variables named in Virtuoso's OPTION(...).
void lower_option_outputs(Context& context, const Node& options, Block& block);

/// A magic triple that binds the variable to any term.
TriplePattern binding_triple(Context& context, VarUse use);

/// Reports each dot of a group or template that follows nothing that it could end.
void check_dots(Context& context, const Node& group);

}  // namespace sparqlens::syntax
