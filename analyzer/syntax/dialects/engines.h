#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "analyzer/syntax/dialects/prefixes.h"
#include "analyzer/syntax/parse.h"

// What each dialect has. docs/dialects.md gives the sources.

namespace sparqlens::syntax {

/// What an engine takes beyond the standard.
enum class Extension : std::uint8_t {
  /// The many that only Virtuoso has, and only QLever.
  virtuoso_grammar,
  qlever_grammar,
  unnamed_column,
  path_range,
  named_subquery,
  let,
  bindings,
  /// BIND or AS to a variable that is in scope.
  reused_variable,
  /// The same, where GROUP BY has hidden the variable.
  reused_after_grouping,
  star_with_grouping,
  alias_in_having,
  nested_aggregate,
  /// `1.` as a decimal, as in SPARQL 1.0.
  trailing_point,
  graph_in_template,
  lateral,
  /// EXISTS without FILTER.
  bare_exists,
  unfold,
  unnest,
  /// Any function by its local name alone.
  unprefixed_function,
  /// `<< s p o >>` is a term, and BIND of one matches the quoted triples of the data.
  rdf_star,
  /// It was a term before the engine took up SPARQL 1.2.
  former_rdf_star,
};

using Words = std::vector<std::string_view>;

struct Engine {
  Dialect dialect;
  /// For messages.
  std::string_view name;
  std::vector<Extension> extensions;
  /// Functions and aggregates that are called by a keyword, in capitals.
  Words functions;
  /// These three are the starts of IRIs, and hold under every dialect.
  Words magic_predicates, services, aggregates;
  /// Predicates that are plain data to other engines.
  Words computed_predicates;
  /// Sorted by name.
  std::vector<KnownPrefix> prefixes;

  /// Not the standard, an endpoint, or all engines together.
  bool is_one_product() const {
    return dialect != Dialect::standard && dialect != Dialect::wikidata &&
           dialect != Dialect::dbpedia && dialect != Dialect::automatic;
  }
  bool takes(Extension extension) const;
  bool has_function(std::string_view keyword) const;
};

/// In the order of `Dialect`.
std::span<const Engine> engines();
const Engine& engine_of(Dialect dialect);

}  // namespace sparqlens::syntax
