#pragma once

#include <string_view>

#include "analyzer/text/lexemes.h"

namespace sparqlens {

/// Whether a list of words, parted by spaces, has this one in any case.
bool is_among(std::string_view word, std::string_view words);

/// A piece of SPARQL that is no comment.
struct Token {
  Lexeme::Kind kind = Lexeme::Kind::mark;
  Span span;
  /// Empty past the end.
  std::string_view text;

  bool is(std::string_view words) const { return is_among(text, words); }
  bool is_word() const { return kind == Lexeme::Kind::word; }
  bool is_iri() const { return kind == Lexeme::Kind::iri; }
  bool is_variable() const;
  /// A prefixed name with both its parts, or with only the second.
  bool is_name() const;
};

/// Reads a text that may have errors, or be no SPARQL at all, with one token of lookahead.
class Tokens {
 public:
  explicit Tokens(std::string_view text) : lexemes_(text) { take(); }

  bool at_end() const { return next_.text.empty(); }
  const Token& peek() const { return next_; }
  Token take();
  bool take_if(std::string_view words);

 private:
  Lexemes lexemes_;
  Token next_;
};

}  // namespace sparqlens
