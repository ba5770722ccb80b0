#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "analyzer/text/span.h"

namespace sparqlens {

struct Lexeme {
  /// A `word` is a keyword, a name, a variable or a number; a `mark` is one character of the rest.
  enum class Kind : std::uint8_t { comment, string, iri, word, mark };

  Kind kind;
  Span span;
};

/// Cuts SPARQL or Turtle into pieces, for what the parsers drop: comments and the places of
/// strings. It judges nothing, so it works on text that has errors.
class Lexemes {
 public:
  explicit Lexemes(std::string_view text, std::uint32_t from = 0) : text_(text), at_(from) {}

  std::optional<Lexeme> next();
  std::string_view source(Span span) const { return part_of(text_, span); }

 private:
  Lexeme::Kind advance();
  void skip_string();
  void skip_word();

  std::string_view text_;
  std::size_t at_;
};

/// What stands between the quotes of a string.
Span string_body(std::string_view text, Span string);

}  // namespace sparqlens
