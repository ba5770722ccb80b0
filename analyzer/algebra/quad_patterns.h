#pragma once

#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens {

/// The constants of a pattern; the empty Term stands for any variable.
struct QuadPattern {
  Term subject, predicate, object;
  /// Whether it stands under GRAPH or SERVICE, whose name is then `graph`.
  bool named = false;
  Term graph;
  /// Where the subject or the object is a triple term with variables in it: the constants of that.
  /// Each holds one pattern, or none.
  std::vector<QuadPattern> in_subject, in_object;

  bool operator==(const QuadPattern&) const = default;

  /// Whether the quad agrees with the constants. Repeated variables play no part.
  bool matches(const Quad& quad) const;
  /// Whether some valid triple agrees with them.
  bool is_matchable() const;
  bool is_ground() const { return subject && predicate && object; }
};

inline bool fits_place(Term constant, Term term) { return !constant || constant == term; }

/// Whether the quad agrees with the constants of a triple pattern, in whichever graph.
inline bool fits_constants(const TriplePattern& triple, const Quad& quad) {
  return fits_place(triple.predicate.term, quad.predicate) &&
         fits_place(triple.object.term, quad.object) &&
         fits_place(triple.subject.term, quad.subject);
}

/// Every pattern of the query as written, in order: what the criterion `match` follows. A path
/// counts as its steps, and a described resource as the subject of any triple.
std::vector<QuadPattern> quad_patterns(const Query& query);

/// The steps of one path in the default graph.
std::vector<QuadPattern> steps_of(const Path& path);

}  // namespace sparqlens
