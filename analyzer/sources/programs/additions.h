#pragma once

#include <cstddef>
#include <optional>

#include "analyzer/sources/programs/string_expressions.h"

// A query that a program puts together in several statements.
namespace sparqlens::sources {

/// The variable that a statement sets to an expression, or adds it to.
struct Target {
  /// The index of its token.
  std::size_t name = 0;
  bool is_added_to = false;
  /// As in `query: string = `.
  bool has_type = false;
};

/// Of the expression that begins at this token.
std::optional<Target> target_of(const StringExpressions& program, std::size_t first);

/// Follows the statements that add to the variable, for as long as it keeps this value. What is not
/// sure to be added is a hole. Gives the first edition that sees all that is added.
rules::Edition add_later_statements(StringExpressions& program, Target target,
                                    StringExpressions::Value& value);

/// Appends a hole for whatever the program may add, on a line of its own.
void add_open_end(EmbeddedText& text, std::uint32_t place);

}  // namespace sparqlens::sources
