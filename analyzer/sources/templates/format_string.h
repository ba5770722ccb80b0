#pragma once

#include "analyzer/sources/embedded_text.h"

namespace sparqlens::sources {

/// Reads a string as Python's `format` and R's `glue` do: a doubled brace is one, and each field
/// in single braces is a hole. False, with nothing changed, if its braces allow no such reading.
bool read_fields(EmbeddedText& text);

/// The same with other marks around a field.
void read_fields(EmbeddedText& content, std::string_view open, std::string_view close);

/// The same where only the text says that it is a format: it has both fields and doubled braces.
/// `{}` is valid SPARQL, and so is evidence only in a program.
void read_fields_if_format(EmbeddedText& text, bool in_program);

/// Reads a string as `printf` does: `%%` is one, `%n` ends a line, and a conversion is a hole.
void read_conversions(EmbeddedText& text);

}  // namespace sparqlens::sources
