#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/data/linkage.h"

// What the data has, the commonest first. A triple counts for each class of its ends, so a count
// can be too high, though never above that of its property.

namespace sparqlens::data {

struct CountedKind {
  const NodeKind* kind;
  std::uint64_t triples;
};

struct CountedTerm {
  std::string_view iri;
  std::uint64_t count;
};

/// The objects that these subjects have, if `forward`; else the subjects of these objects.
std::vector<CountedKind> commonest_ends(const Linkage& linkage, const Extent& extent,
                                        const NodeSet& from, bool forward);
/// Of these subjects. The count is of triples.
std::vector<CountedTerm> commonest_properties(const Linkage& linkage, const NodeSet& subjects);
/// Among these kinds, by their instances.
std::vector<CountedTerm> commonest_classes(const Linkage& linkage, const NodeSet& among);

}  // namespace sparqlens::data
