#pragma once

#include <optional>

#include "analyzer/rdf/term.h"

namespace sparqlens {

struct RepairedLiteral {
  Term term;
  /// The real term is another of its kind, which we do not know.
  bool stand_in = false;
};

/// What Wikidata's query service takes a constant of a query for; nothing where that is the
/// constant itself. It repairs dates such as "2015-00-00", and its web form puts the user's
/// language in the place of `[AUTO_LANGUAGE]`, in a string or an IRI, and their position in that of
/// `"[AUTO_COORDINATES]"`.
std::optional<RepairedLiteral> wikidata_reading(TermPool& terms, Term constant);

}  // namespace sparqlens
