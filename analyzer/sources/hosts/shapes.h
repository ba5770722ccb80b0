#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "analyzer/rdf/quad.h"
#include "analyzer/sources/found_query.h"

namespace sparqlens::sources {

inline constexpr std::string_view shacl_namespace = "http://www.w3.org/ns/shacl#";

/// What the shapes of a file say about the queries in it. The quads must outlive it.
class Shapes {
 public:
  explicit Shapes(const std::vector<Quad>& quads);

  /// Whether its object is a query: sh:select, sh:ask, sh:construct or sh:update.
  static bool is_query_property(std::string_view iri);

  /// Every sh:declare.
  const std::vector<Prefix>& declared() const { return declared_; }
  /// Gives the query of this quad its prefixes, its bound variables and its `$PATH`.
  void complete(const Quad& quad, FoundQuery& query) const;

 private:
  using Index = std::unordered_map<Term, std::vector<const Quad*>>;
  using Names = std::initializer_list<std::string_view>;

  bool add_prefixes(Term query, std::vector<Prefix>& prefixes) const;
  void add_prebound(const Quad& quad, FoundQuery& query) const;
  std::string path_for(Term constraint) const;
  static std::vector<Term> ends(const Index& index, Term start, Names predicates, Term Quad::*end);
  std::vector<Term> objects(Term subject, Names predicates) const;
  std::vector<Term> subjects(Term object, Names predicates) const;
  Term object(Term subject, std::string_view predicate) const;
  bool has_type(Term node, Names types) const;
  void add_declaration(Term declaration, std::vector<Prefix>& prefixes) const;
  void add_parameter(Term parameter, std::vector<std::string>& names) const;
  std::string path(Term node, int& nodes) const;
  std::string path_list(Term list, char separator, int& nodes) const;

  Index from_, to_;
  std::vector<Prefix> declared_;
};

}  // namespace sparqlens::sources
