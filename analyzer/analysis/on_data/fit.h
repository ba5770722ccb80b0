#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analyzer/analysis/on_data/way.h"
#include "analyzer/data/shapes.h"

// How a query fits what is known of the user's data.

namespace sparqlens::analysis {

/// A property or a class that a pattern matches.
struct MatchedTerm {
  Term iri;
  bool is_class = false;
  /// Of the IRI, or of the path that holds it.
  Span span;
  /// The data never uses it.
  bool is_absent = false;
  /// The query finds nothing, and cannot do without this.
  bool is_fatal = false;
};

/// A step that the data never meets where it stands, although it has the step's terms.
struct Misfit {
  /// `bindings` is for a clash that the steps alone do not show, such as one with VALUES.
  enum class Cause : std::uint8_t { graph, direction, subject, object, condition, bindings };

  Cause cause;
  Step step;
  /// The fewest others with which it fails.
  std::vector<Step> others;
  /// What those leave of its two ends. Of a condition, `object` is what `var` can be.
  NodeFacts subject, object;
  std::optional<VarId> var;
  bool is_fatal = false;
};

/// A triple pattern that no conforming data matches where it stands.
struct ShapeMisfit {
  Span span;
  /// What the shapes ask of it; none where they do not allow it at all.
  std::vector<const data::Constraint*> constraints;
  /// The other parts that clash with it.
  std::vector<Span> others;
  bool is_fatal = false;
};

struct Fit {
  const data::Knowledge* knowledge = nullptr;
  std::vector<MatchedTerm> terms;
  std::vector<Misfit> misfits;
  std::vector<ShapeMisfit> shape_misfits;
};

/// The pattern that must have a solution if the query is to find something. Beneath aggregates
/// without GROUP BY it is the WHERE clause, since a count of 0 finds nothing.
const Pattern& deciding_pattern(const Query& query);

}  // namespace sparqlens::analysis
