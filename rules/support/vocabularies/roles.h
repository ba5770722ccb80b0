#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "rules/support/vocabularies/vocabulary.h"

// Which IRIs are properties and which are classes: by their use, and by their vocabulary.
namespace sparqlens::rules {

/// An IRI that stands as a predicate, or as the object of `rdf:type`.
struct TermUse {
  enum class Purpose : std::uint8_t { matched, excluded, built, deleted };

  Term iri;
  TermRole role;
  Purpose purpose;
  /// Of the IRI, or of the path that holds it.
  Span span;
};

/// Those of the patterns and the templates, but none that an engine computes.
std::vector<TermUse> uses_of_terms(const Query& query);

/// Properties begin with a small letter and classes with a capital, where a vocabulary keeps to
/// custom.
TermRole customary_role(std::string_view local_name);

/// Nothing for an unknown term, and for one that may be both. `own` may be null.
std::optional<TermRole> known_role(std::string_view iri, const Vocabulary* own);

}  // namespace sparqlens::rules
