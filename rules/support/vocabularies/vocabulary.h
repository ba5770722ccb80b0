#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/rdf/quad.h"

namespace sparqlens::rules {

/// The terms that a project's own RDF files define.
class Vocabulary {
 public:
  using Terms = std::set<std::string, std::less<>>;

  /// Takes the statements of one file. A file describes the terms that it borrows too, so it is
  /// taken to be complete only for the namespace of its ontology, or else for the one in which it
  /// defines most.
  void add(std::span<const Quad> file);

  /// The local names in a namespace; null unless some file is complete for it.
  const Terms* terms_in(std::string_view name_space) const;
  bool mentions(std::string_view iri) const;

 private:
  std::map<std::string, Terms, std::less<>> mentioned_;
  Terms complete_;
};

/// An IRI up to its last `#`, `/` or `:`.
std::string_view namespace_of(std::string_view iri);

}  // namespace sparqlens::rules
