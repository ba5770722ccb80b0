#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/sources/programs/code_lexer.h"

namespace sparqlens::sources {

/// Works out the text of a program's expressions, as far as its strings spell it. Whatever else
/// goes into the text becomes a hole.
class StringExpressions {
 public:
  struct Value {
    EmbeddedText text;
    /// The index of the token after the expression.
    std::size_t end = 0;
    bool has_string = false;
  };

  StringExpressions(std::string_view text, const Language& language);

  const Language& language() const { return language_; }
  const std::vector<CodeToken>& tokens() const { return tokens_; }
  /// Empty past the end.
  std::string_view source(std::size_t index) const;
  /// Of the token's line.
  std::size_t indentation(std::size_t index) const;
  /// Whether the token is the language's `+` for strings, or its `.` before a member.
  bool is_joining(std::size_t index) const { return is_mark(index, language_.joining); }
  bool is_selecting(std::size_t index) const { return is_mark(index, language_.selecting); }
  /// Reads operands with `+` between them from this token on. Nothing if none begins here.
  std::optional<Value> read(std::size_t index) { return read_sum(index, 0); }
  /// The same after `+=` or `append(`, with what a method of that kind does to its argument.
  std::optional<Value> read_added(std::size_t index);
  /// Whether the token has gone into a value, other than within a hole.
  bool is_used(std::size_t index) const { return used_[index]; }
  /// What the name at this token does if it is called.
  std::optional<StringFunction::Effect> effect_of(std::size_t index) const;
  /// The value of a string token.
  EmbeddedText string_at(std::size_t index) const;
  /// The same, and the token is used.
  EmbeddedText take_string(std::size_t index);

 private:
  using Values = std::vector<Value>;

  struct Arguments {
    Values values;
    /// That of `sep=` or `collapse=`.
    std::optional<Value> separator;
    /// Those of `.open=` and `.close=`.
    std::string open = "{", close = "}";
  };

  bool is_mark(std::size_t index, std::string_view mark) const;
  bool is_closed(std::size_t index, std::string_view bracket) const;
  Value hole(std::size_t begin, std::size_t end) const;
  std::size_t end_of_postfixes(std::size_t index) const;

  std::optional<Value> read_sum(std::size_t index, int depth);
  std::optional<Value> read_operand(std::size_t index, int depth);
  std::optional<Value> read_primary(std::size_t index, int depth);
  Value read_strings(std::size_t index);
  std::optional<Value> read_named(std::size_t index, int depth);
  std::optional<Value> read_call(std::size_t name, int depth);
  std::optional<Value> read_joined_list(std::size_t open, int depth);
  Arguments read_arguments(std::size_t open, int depth, std::size_t before_list = 0);
  bool apply_method(Value& value, int depth);

  std::string_view text_;
  const Language& language_;
  std::vector<CodeToken> tokens_;
  std::vector<bool> used_;
};

}  // namespace sparqlens::sources
