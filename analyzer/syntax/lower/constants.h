#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/syntax/lower/findings.h"
#include "analyzer/syntax/name_tables.h"
#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// Whether the token is the `1` of `1. .`, which only the grammar of SPARQL 1.0 takes.
bool has_trailing_point(const Node& token);

/// Reads IRIs and literals, under the base and the prefixes declared so far.
class Constants {
 public:
  Constants(const Node& unit, const ParseOptions& options, Findings& findings);

  void declare(const Node& prologue);

  /// These take a token, or a rule around one.
  Term iri(const Node& node);
  Term iri_or_literal(const Node& node);
  std::string string(const Node& token);
  /// For a part that the algebra leaves out: its prefixes must be declared all the same.
  void check_iris(const Node& part);

  const Node& unit() const { return unit_; }
  Version version() const { return version_; }
  const std::shared_ptr<TermPool>& pool() const { return pool_; }
  const std::string& base() const { return base_; }
  std::vector<Prefix>& prefixes() { return prefixes_; }
  bool base_is_given() const { return !base_.starts_with(default_base); }
  bool has_defines() const { return has_defines_; }
  const std::vector<Term>& stand_ins() const { return stand_ins_; }
  /// Hands over the pool, and where IRIs and prefixes are written.
  void describe(Parsed& parsed);

  /// Leaves constants as they are, also where the endpoint would read them as others.
  bool as_written = false;

 private:
  Term literal(const Node& node);
  Term number(const Node& token);
  Term as_endpoint_reads(Term constant, Span span);
  std::string_view expanded(const Node& token);
  void add_stand_in(Term term);
  std::string_view resolved(const Node& token);
  std::string_view unescaped(std::string_view text, Span span);
  const std::string& namespace_of(const Node& token, std::string_view prefix);
  std::string_view predeclared(std::string_view prefix, Dialect dialect);
  bool is_about_wikidata();

  const Node& unit_;
  const ParseOptions& options_;
  Findings& findings_;
  Version version_;
  std::shared_ptr<TermPool> pool_;
  std::string base_;
  std::vector<Prefix> prefixes_;
  NameMap<std::size_t> prefix_index_;
  bool has_defines_ = false;
  std::optional<bool> is_about_wikidata_;
  std::vector<WrittenIri> iris_;
  std::vector<PrefixDeclaration> declarations_;
  std::vector<Term> stand_ins_;
  tsl::robin_set<Term> known_stand_ins_;
  /// What `resolved` and `unescaped` give lasts until the next call.
  std::string buffer_;
};

}  // namespace sparqlens::syntax
