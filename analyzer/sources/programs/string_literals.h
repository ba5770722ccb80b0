#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "analyzer/sources/embedded_text.h"
#include "analyzer/sources/programs/languages.h"

namespace sparqlens::sources {

/// A string as a program writes it.
struct StringLiteral {
  const StringForm* form = nullptr;
  /// What stands between its quotes, or the lines of a here-document.
  Span body;
  /// The character that closes it; 0 for a here-document.
  char quote = 0;
  bool is_closed = false;
  /// Where the code goes on, and where it does so after the lines of a here-document.
  std::uint32_t end = 0, end_of_label = 0;
};

/// A program's text, and how many interpolations lie around the place that is read.
struct Code {
  std::string_view text;
  const Language& language;
  int depth = 0;
};

/// The string whose first quote or mark is at this offset. Nothing if this form opens none here.
std::optional<StringLiteral> read_literal(const Code& code, std::size_t at, const StringForm& form);

/// The same for a here-document, from after its `<<`. Its lines begin at `lines`, or with the next
/// if that is 0. One that is not closed is only the opener.
std::optional<StringLiteral> read_here_document(const Code& code, std::size_t at,
                                                const StringForm& form, std::size_t lines);

/// Appends its value, with a hole for each interpolation.
void append_literal(EmbeddedText& out, const Code& code, const StringLiteral& literal);

/// Appends the content of a string of JSON, Turtle or YAML, whose escapes are the common ones.
void append_escaped(EmbeddedText& out, std::string_view text, Span content, Quoting quoting);

}  // namespace sparqlens::sources
