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
};

/// Adds one `triples` rule of a pattern to the block.
void lower_triples(Context& context, const Node& triples, Block& block);

/// The triples of a `quads` rule, whatever their graph, with blank nodes as constants.
std::vector<TriplePattern> lower_template(Context& context, const Node& quads);

/// Magic triples that bind the variables named in Virtuoso's OPTION(...).
void lower_option_outputs(Context& context, const Node& options, Block& block);

/// A magic triple that binds the variable to any term.
TriplePattern binding_triple(Context& context, VarUse use);

/// Reports each dot of a group or template that follows nothing that it could end.
void check_dots(Context& context, const Node& group);

}  // namespace sparqlens::syntax
