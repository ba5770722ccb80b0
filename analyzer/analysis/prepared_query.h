#pragma once

#include <vector>

#include "analyzer/algebra/modifiers.h"
#include "analyzer/algebra/query.h"
#include "analyzer/analysis/facts/facts.h"
#include "analyzer/analysis/value_memo.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::analysis {

/// The query under analysis, with what several passes need to know of it.
struct PreparedQuery {
  PreparedQuery(const Query& query, const Facts& facts, Logic logic, std::uint32_t effort);

  const Query& query;
  const Facts& facts;
  Logic logic;
  std::uint32_t effort;
  Modifiers top;
  /// The outermost LIMIT, where there is no ORDER BY.
  std::optional<std::uint64_t> loose_limit;
  /// The variables whose values reach the result.
  std::vector<VarId> shown;
  /// The steps that all tries at one question may take, and that one try on small data may.
  std::uint64_t steps = 0, steps_per_try = 0;

  bool uses_now = false;
  /// Blank nodes in a CONSTRUCT template; those, or BNODE or UUID anywhere.
  bool mints_in_template = false, mints = false;
  bool has_magic = false;
  bool has_labels = false;
  /// A label service whose body was not understood is replayed as data, yet it keeps every row.
  bool has_unread_labels = false;
  /// By variable, if `has_labels`: whether it is bound by anything but the label of one entity.
  std::vector<bool> contested_labels;
  bool has_service = false;
  /// Grouping, or a slice that is evaluated: how many rows there are can matter.
  bool counts = false;
  /// The largest constant that a COUNT or SUM is compared with.
  std::size_t largest_compared = 0;
  mutable ValueMemo values;

  TermPool& terms() const { return *query.terms; }
  const RowFacts& result() const { return facts.of(*query.root); }
  /// Whether data of the query's version can.
  bool can_hold(const Quad& quad) const {
    return quad.is_valid() && (!quad.graph.is_blank() || query.version == Version::sparql12);
  }
  /// False if no solution makes a valid triple of this one of the template.
  bool can_build(const TriplePattern& triple) const;
  /// False if it is never a resource that data can speak of.
  bool can_describe(const Slot& resource) const;
};

/// Whether it calls a function to which the evaluator gives no meaning.
bool is_unknown_function(const Expr& call);

}  // namespace sparqlens::analysis
