#pragma once

#include <string>
#include <string_view>

#include "analyzer/syntax/parser/terminals.h"
#include "analyzer/syntax/turtle/reader.h"

namespace sparqlens::syntax {

struct TurtleToken {
  /// A word other than `a`, `true`, `false` and the directives is UNKNOWN.
  Symbol symbol = Symbol::END;
  /// Valid until the next token is read.
  std::string_view text;
  InputRange place;
  /// Only spaces and comments stand before it on its line.
  bool starts_line = false;
  /// It is longer than the limit, and its text is not given.
  bool oversized = false;

  bool is(Symbol other) const { return symbol == other; }
  bool is_iri() const { return is(Symbol::IRIREF) || is(Symbol::PNAME_LN) || is(Symbol::PNAME_NS); }
};

/// The tokens of an input, through a window that need hold only one of them.
class TurtleTokens {
 public:
  /// The input is the text, or else what the source gives.
  TurtleTokens(std::string_view text, TurtleReader::Source source, const TurtleOptions& options);

  /// Fills it in place: to copy a token that was just written stalls the processor.
  void next(TurtleToken& token);

 private:
  /// Drops what has been passed, and reads on. False at the end of the input.
  bool refill();
  void pass(std::size_t end);
  /// False at the end of the input.
  bool pass_blanks();
  Match match();
  Match word() const;
  /// For a string or an IRI that the grammar refuses.
  Match damaged();
  void pass_oversized();

  TurtleReader::Source source_;
  bool lenient_;
  std::size_t max_token_bytes_;
  std::string buffer_;
  std::string_view window_;
  Terminals terminals_;
  /// Of the window in the input, and of the next byte in the window.
  std::uint64_t offset_ = 0;
  std::size_t at_ = 0;
  std::uint64_t line_ = 1, last_line_ = 0;
  bool after_return_ = false;
  /// Whether the last match might have been another with more in the window.
  bool wants_more_ = false;
};

}  // namespace sparqlens::syntax
