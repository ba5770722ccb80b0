#pragma once

#include <cstddef>
#include <string_view>

#include "analyzer/sources/recognition.h"

// Quick looks at a text, to find where a query stands in a record. Whether it is valid is the
// parser's to say.
namespace sparqlens::logs {

using sources::resembles_query, sources::starts_like_query;

/// SELECT, ASK, CONSTRUCT or DESCRIBE.
bool is_form_keyword(std::string_view word);

/// It has only comments, and perhaps one such keyword.
bool is_mere_start(std::string_view text);

/// Where a query begins in a line of prose.
std::size_t find_query(std::string_view line);

/// How much of the text is the query that it starts with: all of it, unless the query is complete
/// and what follows cannot belong to it. `is_in_braces` makes a further `}` such a thing.
std::size_t query_length(std::string_view text, bool is_in_braces = false);

/// Whether it ends in `...` or the like, as servers mark what they have shortened.
bool ends_in_mark_of_cut(std::string_view query);

/// Whether it begins as the part of a query after its last brace does: LIMIT, ORDER BY and so on.
bool starts_like_modifier(std::string_view text);

/// A comment, and not a query that a lost line end has turned into one.
bool is_mere_comment(std::string_view line);

/// What stands outside strings, IRIs and comments.
struct Skeleton {
  /// The SELECT, ASK, CONSTRUCT and DESCRIBE keywords outside all braces.
  std::size_t forms = 0;
  /// It has a body, and all its brackets are closed.
  bool is_complete = false;
  /// Where `&name=` begins the next parameter of a request, or else the text's length.
  std::size_t end = 0;
  /// It writes line ends, tabs or quotes as backslash escapes, where SPARQL has none.
  bool is_escaped = false;
};

Skeleton skeleton_of(std::string_view text);

}  // namespace sparqlens::logs
