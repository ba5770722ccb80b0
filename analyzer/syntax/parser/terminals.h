#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

struct Match {
  Symbol symbol = Symbol::UNKNOWN;
  std::size_t end = 0;
};

/// The classes of characters in names, each of which holds those before it.
enum class NameClass : std::uint8_t { base, first, variable, name, none };

/// Matches the tokens of grammar/SparqlLexer.g4 other than keywords, which SPARQL shares with
/// Turtle.
class Terminals {
 public:
  explicit Terminals(std::string_view text) : text_(text) {}

  /// Past spaces and comments.
  std::size_t skip_blanks(std::size_t at) const;
  /// The longest token that begins at a byte of the text. Calls must go from left to right.
  Match match(std::size_t at);
  /// Past the letters, digits and underscores there.
  std::size_t word_end(std::size_t at) const;

  /// Whether an answer so far might have been another if the text went on.
  bool ran_out() const { return ran_out_; }

 private:
  char peek(std::size_t at) const;
  /// For reading one character or escape.
  std::string_view rest(std::size_t at) const;
  template <class Test>
  std::size_t skip_while(std::size_t at, Test test) const;
  /// The bytes of the character there, if it is of the class; else 0.
  std::size_t name_length(std::size_t at, NameClass widest) const;
  std::size_t skip_name(std::size_t at, NameClass widest) const;
  /// Past name characters and the dots between them.
  std::size_t skip_dotted_name(std::size_t at) const;
  std::size_t skip_exponent(std::size_t at) const;
  /// Of `%41` or `\(`; else 0.
  std::size_t local_escape_length(std::size_t at) const;

  Match opening(std::size_t at, char closing, Symbol empty, Symbol open) const;
  Match iri(std::size_t at) const;
  Match sigil_name(std::size_t at, Symbol symbol) const;
  Match blank_label(std::size_t at) const;
  Match language(std::size_t at) const;
  Match number(std::size_t begin) const;
  Match signed_number(std::size_t at) const;
  Match string(std::size_t at) const;
  Match local_name(std::size_t begin) const;
  Match word(std::size_t at);

  std::string_view text_;
  /// The end of the last name that no colon followed: keeps `a.a.a.` linear.
  std::size_t no_prefix_before_ = 0;
  mutable bool ran_out_ = false;
};

/// END for what is no opening bracket.
constexpr Symbol closer_of(Symbol opening) {
  using enum Symbol;
  switch (opening) {
    case LBRACE: return RBRACE;
    case LPAREN: return RPAREN;
    case LBRACKET: return RBRACKET;
    case QUOTE_OPEN: return QUOTE_CLOSE;
    case TERM_OPEN: return TERM_CLOSE;
    case ANNOTATION_OPEN: return ANNOTATION_CLOSE;
    default: return END;
  }
}

constexpr bool is_closer(Symbol symbol) {
  using enum Symbol;
  return symbol == RBRACE || symbol == RPAREN || symbol == RBRACKET || symbol == QUOTE_CLOSE ||
         symbol == TERM_CLOSE || symbol == ANNOTATION_CLOSE;
}

}  // namespace sparqlens::syntax
