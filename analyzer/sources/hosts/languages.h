#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace sparqlens::sources {

/// One way to write a string in a program.
struct StringForm {
  enum Trait : std::uint8_t {
    /// Backslash escapes are decoded.
    escapes = 1,
    /// They are kept as they are, but one keeps a quote from ending the string.
    raw_escapes = 2,
    many_lines = 4,
    /// `${expression}`.
    dollar_holes = 8,
    /// `{expression}`, and doubled braces for plain ones.
    brace_holes = 16,
    /// After the opener come dashes and a bracket, which the closer mirrors: `r"--(text)--"`.
    bracketed = 32,
    /// A backslash before any other character is dropped.
    loose_escapes = 64,
    /// `\s` is a space.
    space_escape = 128,
  };

  /// The opener is any letters, in either case, and then the closer.
  std::string_view open, close;
  std::uint8_t traits = 0;

  bool has(Trait trait) const { return (traits & trait) != 0; }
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
    /// It joins its arguments, which have `{fields}`.
    joins_and_fills,
    /// It joins its further arguments, or a list, with its first.
    joins_with_first,
    /// Its first argument is a text to be replaced.
    replaces,
    /// It adds its argument to the text that it is called on.
    appends,
  };

  /// Parted by spaces.
  std::string_view names;
  Effect effect;
};

struct Language {
  /// The extensions of its files, which also name it after a fence; parted by spaces.
  std::string_view extensions;
  /// Its other names after a fence and in a notebook.
  std::string_view names;
  std::string_view line_comment;
  bool has_block_comments = false;
  bool has_regex_literals = false;
  /// Its blocks are indented, and a string that opens one is its manual.
  bool indents_blocks = false;
  /// Strings that follow one another are one.
  bool joins_neighbours = false;
  /// `text % values` fills conversions.
  bool has_percent_operator = false;
  /// A name may hold dots.
  bool has_dotted_names = false;
  /// The longer of two openers comes first.
  std::span<const StringForm> strings;
  std::span<const StringPrefix> prefixes;
  /// Those that take the string as an argument, and those that are called on it.
  std::span<const StringFunction> functions, methods;
};

/// By an extension. Null if there is none.
const Language* language_named(std::string_view extension);
/// By an extension or another name.
const Language* language_called(std::string_view name);

}  // namespace sparqlens::sources
