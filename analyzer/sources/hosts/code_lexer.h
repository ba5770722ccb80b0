#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "analyzer/sources/embedded_text.h"
#include "analyzer/sources/hosts/languages.h"

namespace sparqlens::sources {

struct CodeToken {
  /// A `word` is a name or a number; a `mark` is a bracket or an operator.
  enum class Kind : std::uint8_t { word, string, mark };

  Kind kind = Kind::mark;
  /// A line ends between it and the token before, outside any bracket but a brace.
  bool starts_line = false;
  Span span;
  /// Of an opening bracket: the index of the one that closes it, or else its own.
  std::uint32_t partner = 0;
  const StringForm* form = nullptr;
};

/// The tokens of a program, without its comments. It judges nothing, and takes any text.
std::vector<CodeToken> lex_code(std::string_view text, const Language& language);

/// Appends the value of a string token, with a hole for each interpolation.
void append_string(EmbeddedText& out, std::string_view text, const CodeToken& string,
                   const Language& language);

/// Appends the content of a string of JSON, Turtle or YAML, whose escapes are the common ones.
void append_escaped(EmbeddedText& out, std::string_view text, Span content, Quoting quoting);

}  // namespace sparqlens::sources
