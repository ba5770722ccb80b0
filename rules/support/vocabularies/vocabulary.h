#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/rdf/iri.h"
#include "analyzer/rdf/quad.h"

namespace sparqlens::rules {

enum class TermRole : std::uint8_t { property, type };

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
  /// Whether a file says that it is a class or a property.
  bool defines(std::string_view iri) const { return roles_.contains(iri); }
  /// Nothing if it is not defined, or is defined as both.
  std::optional<TermRole> role_of(std::string_view iri) const;
  bool is_deprecated(std::string_view iri) const { return deprecated_.contains(iri); }
  /// These two are empty where no file gives one. An English label is preferred.
  std::string_view successor_of(std::string_view iri) const;
  std::string_view label_of(std::string_view iri) const;

 private:
  using Texts = std::map<std::string, std::string, std::less<>>;

  void add_annotation(const Quad& quad);

  Terms deprecated_;
  Texts successors_, labels_;
  std::map<std::string, Terms, std::less<>> mentioned_;
  Terms complete_;
  std::map<std::string, std::optional<TermRole>, std::less<>> roles_;
};

}  // namespace sparqlens::rules
