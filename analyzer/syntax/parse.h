#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/algebra/query.h"
#include "analyzer/syntax/options.h"

namespace sparqlens::syntax {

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
  /// It stands among the rows of VALUES.
  bool is_in_values = false;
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
  std::vector<QueryPtr> queries;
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
