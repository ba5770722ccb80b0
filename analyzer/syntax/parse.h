#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::syntax {

using sparqlens::Dialect;

/// In the order of the enumerators, as `--dialect` and `--sparql` take them.
inline constexpr std::string_view dialect_names[] = {"standard", "wikidata", "dbpedia",    "auto",
                                                     "jena",     "virtuoso", "blazegraph", "qlever",
                                                     "graphdb",  "stardog",  "oxigraph"};
inline constexpr std::string_view version_names[] = {"1.1", "1.2"};

constexpr std::string_view name_of(Dialect dialect) {
  return dialect_names[static_cast<std::size_t>(dialect)];
}

inline constexpr std::string_view default_base = "http://sparqlens.invalid/";

struct ParseOptions {
  Dialect dialect = Dialect::standard;
  std::string base{default_base};
  /// Predeclared besides the dialect's, and before them.
  std::vector<Prefix> prefixes;
  /// Variables that the caller binds to some term before the query runs, as SHACL does. A `*` in
  /// a name stands for any characters.
  std::vector<std::string> prebound;
  /// Holds the text to one version. Otherwise each query has the one that its text asks for.
  std::optional<Version> version;
  /// Takes a prefix that nothing declares to name an unknown namespace.
  bool any_prefix = false;
  /// Shares the terms of this query and continues its numbering, so that one table can serve both.
  const Query* after = nullptr;
  bool wants_template = false;
};

struct SyntaxError {
  enum class Kind : std::uint8_t { syntax, undeclared_prefix, over_limit };

  Kind kind = Kind::syntax;
  Span span;
  std::string message;
  std::string help;
  /// For `undeclared_prefix`, where a built-in table knows it.
  std::optional<Prefix> known_prefix;
  /// A dialect that takes the whole text as it is. Only the first error of a text has one.
  std::optional<Dialect> accepted_by;
  /// The text may be right for the dialect's engine, but has a construct that we do not read.
  bool engine_allows = false;
};

/// An IRI or a prefixed name in the text, outside the prologue.
struct WrittenIri {
  Span span;
  Term iri;
};

struct PrefixDeclaration {
  std::string name, iri;
  /// From PREFIX to the `>`.
  Span span;
  /// The IRI with its brackets.
  Span iri_span;
};

enum class ParseStatus : std::uint8_t { query, update, error, over_limit };

struct Parsed {
  ParseStatus status = ParseStatus::error;
  /// The one query; or, for the lint, each operation of an update that has a WHERE clause, as a
  /// CONSTRUCT of what it deletes and inserts.
  std::vector<Query> queries;
  std::vector<SyntaxError> errors;

  /// These three are empty after an error.
  std::shared_ptr<TermPool> terms;
  /// In any order, and perhaps more than once.
  std::vector<WrittenIri> iris;
  std::vector<PrefixDeclaration> declarations;

  /// `template_of` the text, if it was wanted and the parser's tokens would do for it.
  std::optional<std::uint64_t> template_hash;
};

/// Takes any bytes. Safe to call from several threads at once.
Parsed parse(std::string_view text, const ParseOptions& options = {});

}  // namespace sparqlens::syntax
