#pragma once

#include <array>
#include <bit>
#include <span>

#include "analyzer/rdf/term.h"
#include "analyzer/text/hash.h"

namespace sparqlens {

/// For a table whose order shows nowhere: it differs from run to run, but reads no term.
inline std::size_t hash_by_address(std::span<const Term> terms) {
  std::size_t sum = 0;
  for (const Term term : terms)
    sum = std::rotl(sum, 19) + std::hash<const TermData*>()(term.data());
  Hash hash;
  hash.mix(sum ^ (sum >> 32U));
  return hash.value;
}

struct Quad {
  Term subject, predicate, object;
  /// Empty for the default graph.
  Term graph;

  bool operator==(const Quad&) const = default;

  /// Whether RDF data can hold it.
  bool is_valid() const {
    return subject.can_be_subject() && predicate.is_iri() && object && !object.is_arbitrary() &&
           (!graph || graph.is_iri() || graph.is_blank());
  }
};

}  // namespace sparqlens

template <>
struct std::hash<sparqlens::Quad> {
  std::size_t operator()(const sparqlens::Quad& quad) const noexcept {
    return hash_by_address(std::array{quad.subject, quad.predicate, quad.object, quad.graph});
  }
};
