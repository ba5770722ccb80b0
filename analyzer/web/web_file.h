#pragma once

#include <stdexcept>

#include "analyzer/web/web.h"

// A Web as a dataset (docs/web.md). Each named graph is a document. The default graph may say that
// an IRI leads to a document, and that a graph is a named graph inside one.

namespace sparqlens::web {

struct MalformedWeb : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct LoadedWeb {
  FiniteWeb web;
  /// Triples of the default graph that say neither, and so belong to no document.
  std::size_t stray_triples = 0;
};

/// Throws MalformedWeb.
LoadedWeb web_from_quads(std::span<const Quad> quads, TermPool& terms);

std::vector<Quad> quads_of_web(std::span<const WebDocument> documents, TermPool& terms);

}  // namespace sparqlens::web
