#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyzer/data/commonest.h"
#include "analyzer/engine/document.h"

// What the user's data says of the place where an editor's cursor stands.

namespace sparqlens::engine {

struct TermOffer {
  bool is_class = false;
  /// The commonest first.
  std::vector<data::CountedTerm> terms;
};

/// Where `word`, which is being typed, is a predicate: the properties that its subject can have.
/// After `a`, the classes. Anywhere else, nothing.
TermOffer terms_for(std::string_view text, Span word, const Settings& settings);

struct TermCard {
  /// Of the file.
  Span span;
  std::string iri, label;
  /// Each is there if the profile has the term as such.
  std::optional<std::uint64_t> triples, instances;
};

/// Of the IRI at the cursor. Nothing unless the data or the vocabulary knows something of it.
std::optional<TermCard> card_at(const Cursor& cursor, const Settings& settings);

}  // namespace sparqlens::engine
