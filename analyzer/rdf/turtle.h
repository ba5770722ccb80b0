#pragma once

#include <span>
#include <string>
#include <vector>

#include "analyzer/rdf/quad.h"

namespace sparqlens {

struct Namespace {
  std::string prefix, iri;
};

using Namespaces = std::vector<Namespace>;

/// From any list of things with a `name` and an `iri`, such as a query's prefixes.
template <class Prefixes>
Namespaces namespaces_of(const Prefixes& prefixes) {
  Namespaces namespaces;
  namespaces.reserve(prefixes.size() + 1);
  for (const auto& prefix : prefixes) namespaces.push_back({prefix.name, prefix.iri});
  return namespaces;
}

/// As Turtle and SPARQL write it: `ex:a`, `42`, `"2000"^^xsd:gYear`.
std::string to_turtle(Term term, const Namespaces& namespaces);

/// Turtle, or TriG where a quad has a graph, without the declarations of its prefixes.
std::string to_turtle(std::span<const Quad> quads, const Namespaces& namespaces);

/// The same as a whole file, which declares the prefixes that it uses.
std::string to_turtle_file(std::span<const Quad> quads, const Namespaces& namespaces);

}  // namespace sparqlens
