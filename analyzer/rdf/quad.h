#pragma once

#include "analyzer/rdf/term.h"

namespace sparqlens {

struct Quad {
  Term subject, predicate, object;
  /// Empty for the default graph.
  Term graph;

  bool operator==(const Quad&) const = default;

  /// Whether RDF data can hold it.
  bool is_valid() const {
    return subject.can_be_subject() && predicate.is_iri() && object && !object.is_arbitrary() &&
           (!graph || graph.is_iri());
  }
};

}  // namespace sparqlens

template <>
struct std::hash<sparqlens::Quad> {
  std::size_t operator()(const sparqlens::Quad& quad) const noexcept {
    std::size_t mixed = 0;
    for (const sparqlens::Term term : {quad.subject, quad.predicate, quad.object, quad.graph}) {
      mixed = (mixed + term.id()) * 0x9E3779B97F4A7C15ULL;
      mixed ^= mixed >> 29U;
    }
    return mixed;
  }
};
