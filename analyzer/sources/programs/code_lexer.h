#pragma once

#include <cstdint>
#include <vector>

#include "analyzer/sources/programs/string_literals.h"

namespace sparqlens::sources {

struct CodeToken {
  /// A `word` is a name or a number; a `mark` is a bracket or an operator.
  enum class Kind : std::uint8_t { word, string, mark };

  Kind kind = Kind::mark;
  /// A line ends between it and the token before, outside any bracket but a brace.
  bool starts_line = false;
  /// The first that sees it.
  rules::Edition edition = rules::Edition::first;
  /// Of a here-document, only its opener.
  Span span;
  /// Of an opening bracket: the index of the one that closes it, or else its own.
  std::uint32_t partner = 0;
  StringLiteral literal;
};

/// The tokens of a program, without its comments. It judges nothing, and takes any text.
std::vector<CodeToken> lex_code(const Code& code);

/// Where the code ends that the bracket at this offset opens within a string.
std::size_t end_of_brackets(const Code& code, std::size_t open);

}  // namespace sparqlens::sources
