#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"

namespace sparqlens::syntax {

enum class Dialect : std::uint8_t { standard, wikidata, dbpedia, automatic };

struct ParseOptions {
  Dialect dialect = Dialect::standard;
  std::string base = "http://sparqlens.invalid/";
  /// Predeclared besides the dialect's, and before them.
  std::vector<Prefix> prefixes;
  /// Variables that the caller binds to some term before the query runs, as SHACL does.
  std::vector<std::string> prebound;
};

struct SyntaxError {
  enum class Kind : std::uint8_t { syntax, undeclared_prefix, over_limit };

  Kind kind = Kind::syntax;
  Span span;
  std::string message;
  std::string help;
  /// For `undeclared_prefix`, where a built-in table knows it.
  std::optional<Prefix> known_prefix;
};

enum class ParseStatus : std::uint8_t { query, update, error, over_limit };

struct Parsed {
  ParseStatus status = ParseStatus::error;
  /// The one query; or, for the lint, each operation of an update that has a WHERE clause, as a
  /// CONSTRUCT of what it deletes and inserts.
  std::vector<Query> queries;
  std::vector<SyntaxError> errors;
};

/// Takes any bytes. Safe to call from several threads at once.
Parsed parse(std::string_view text, const ParseOptions& options = {});

}  // namespace sparqlens::syntax
