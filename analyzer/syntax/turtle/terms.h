#pragma once

#include <string>
#include <string_view>

#include "analyzer/syntax/turtle/tokens.h"

namespace sparqlens::syntax {

/// Where the reader stands in the input, and the terms that one token or a few make there. The
/// next token is read only when it is asked for, so a statement is whole without what follows it.
class TurtleTerms {
 public:
  TurtleTerms(std::string_view text, TurtleReader::Source source, const TurtleOptions& options);

  const TurtleToken& token();
  bool at(Symbol symbol) { return token().is(symbol); }
  void advance();
  bool accept(Symbol symbol);
  /// `wanted` names it in the error.
  void expect(Symbol symbol, std::string_view wanted);
  [[noreturn]] void fail_expecting(std::string_view wanted);

  /// Each of these reads one, or else fails.
  RdfTerm iri(std::string_view wanted);
  RdfTerm labelled_blank();
  RdfTerm literal();
  bool at_literal();
  /// A blank node that the text does not label.
  RdfTerm new_blank(InputRange place);
  /// False where none stands.
  bool directive();

  /// N-Triples or N-Quads.
  bool is_line_based() const { return is_line_based_; }
  /// Of the last token that was passed.
  const InputRange& last_place() const { return last_place_; }
  /// The last IRI or prefixed name that was passed since the last dot, datatypes aside.
  RdfTerm last_name() const;
  const TurtleReader::Prefixes& prefixes() const { return prefixes_; }
  const std::string& base() const { return base_; }

 private:
  [[noreturn]] void fail(const std::string& cause);
  std::string unescaped_text(std::string_view text);
  std::string bracketed_iri();
  std::string expanded_name();
  void read_language(RdfTerm& literal);
  void declare_prefix();

  TurtleTokens tokens_;
  bool is_line_based_, lenient_;
  /// Refuses what tools write although the standard forbids it.
  bool is_strict_;
  std::string base_;
  TurtleReader::Prefixes prefixes_;

  TurtleToken token_;
  bool has_token_ = false;
  InputRange last_place_;
  Symbol last_symbol_ = Symbol::END;
  std::string last_name_;
  std::uint64_t blank_count_ = 0;
};

RdfTerm iri_term(std::string_view iri, InputRange place);

}  // namespace sparqlens::syntax
