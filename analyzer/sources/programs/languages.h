#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "rules/support/diagnostic.h"

namespace sparqlens::sources {

/// One way to write a string in a program.
struct StringForm {
  enum Trait : std::uint32_t {
    many_lines = 1U << 0U,
    /// Backslash escapes are decoded.
    escapes = 1U << 1U,
    /// They are kept as they are, but one keeps a quote from ending the string.
    raw_escapes = 1U << 2U,
    /// A backslash escapes only itself, the string's own quote and what would open a hole.
    quote_escapes = 1U << 3U,
    /// With `escapes`: a backslash before any other character is dropped.
    loose_escapes = 1U << 4U,
    /// With `escapes`: one before a quote of another kind is kept.
    strict_escapes = 1U << 5U,
    /// `\s` is a space.
    space_escape = 1U << 6U,
    /// The quote is doubled to stand for itself.
    doubled_quotes = 1U << 7U,
    /// Of more quotes than close it, the first belong to the text.
    last_quotes_close = 1U << 8U,
    /// Its lines may begin with a margin that ends in `|`.
    margins = 1U << 9U,
    /// `${expression}`.
    dollar_holes = 1U << 10U,
    /// `$name`.
    name_holes = 1U << 11U,
    /// `$$` is a dollar sign.
    doubled_dollars = 1U << 12U,
    /// `{$expression}`, `$name->member` and `$name[key]`.
    member_holes = 1U << 13U,
    /// `$(command)`, `$1` and a command in backticks.
    command_holes = 1U << 14U,
    /// `#{expression}`.
    hash_holes = 1U << 15U,
    /// `{expression}`, and doubled braces for plain ones.
    brace_holes = 1U << 16U,
  };

  enum class Ends : std::uint8_t {
    /// The opener is any letters, in either case, and then the closer. `*` is any name.
    quotes,
    /// The same around one character. Any other such quote opens nothing.
    character,
    /// After the opener come dashes and a bracket, which the closer mirrors: `r"--(text)--"`.
    dashes,
    /// After the opener come hashes and a quote, which the closer mirrors: `r#"text"#`.
    hashes,
    /// After the opener comes any mark, and brackets nest: `%q(text)`.
    any_mark,
    /// A here-document. After the opener comes a label, which a later line repeats. `close` has
    /// the quotes of which the label must have one.
    label,
  };

  std::string_view open, close;
  std::uint32_t traits = 0;
  Ends ends = Ends::quotes;

  /// Any of them.
  bool has(std::uint32_t wanted) const { return (traits & wanted) != 0; }
};

/// Letters before a quote that mean the same as others do in the table of forms.
struct StringPrefix {
  std::string_view written, meant;
};

/// What a function does with the strings that it is given.
struct StringFunction {
  enum class Effect : std::uint8_t {
    /// It gives its string back, but for white space or replacements.
    keeps,
    /// Its string has `{fields}`.
    fills_fields,
    /// Its string has `%s`.
    fills_conversions,
    /// It joins its arguments, with `sep=` or `collapse=` or else nothing between them.
    joins,
    /// The same with a space.
    joins_with_space,
    /// It joins its arguments, which have `{fields}` or those between `.open=` and `.close=`.
    joins_and_fills,
    /// It joins its further arguments, or a list, with its first.
    joins_with_first,
    /// Its first argument is a text to be replaced.
    replaces,
    /// It adds its argument to the text that it is called on.
    appends,
    /// The same with a line end.
    appends_line,
    /// The same with a first argument that has `{fields}`.
    appends_fields,
  };

  /// Parted by spaces.
  std::string_view names;
  Effect effect;

  static bool adds(Effect effect) { return effect >= Effect::appends; }
};

/// Its lists of words and marks are parted by spaces.
struct Language {
  enum Trait : std::uint16_t {
    regex_literals = 1U << 0U,
    /// Blocks are told by their indentation, and not by braces.
    indented_blocks = 1U << 1U,
    /// A string that opens a block is its manual.
    docstrings = 1U << 2U,
    /// Strings that follow one another are one.
    joins_neighbours = 1U << 3U,
    /// `text % values` fills conversions.
    percent_operator = 1U << 4U,
    /// As in a shell: what touches is one word, a comment begins only where a word would, and a
    /// string may be a field of a form: `query=...`.
    command_words = 1U << 5U,
    /// JSX.
    markup = 1U << 6U,
    /// The code stands in a page, between `<?php` and `?>`.
    within_page = 1U << 7U,
    /// The tags of sparql-builder.
    query_builder = 1U << 8U,
  };

  /// The extensions of its files, which also name it after a fence.
  std::string_view extensions;
  /// Its other names after a fence, in a notebook and in an editor.
  std::string_view names;
  /// The first that looks for its files.
  rules::Edition edition = rules::Edition::second;
  std::uint16_t traits = 0;
  std::string_view line_comments = "//";
  std::string_view comment_open = "/*", comment_close = "*/";
  /// What a name may hold besides letters, digits, `_` and `$`.
  std::string_view name_marks;
  /// The operators that join two strings, add one to a variable, and select a member.
  std::string_view joining = "+", adding = "+=", selecting = ".";
  /// The longer of two openers comes first.
  std::span<const StringForm> strings;
  std::span<const StringPrefix> prefixes;
  /// Those that take the string as an argument, and those that are called on it.
  std::span<const StringFunction> functions, methods;

  bool has(Trait trait) const { return (traits & trait) != 0; }
};

/// By an extension. Null if there is none.
const Language* language_named(std::string_view extension);
/// By an extension or another name.
const Language* language_called(std::string_view name);

}  // namespace sparqlens::sources
