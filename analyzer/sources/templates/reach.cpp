#include "analyzer/sources/templates/reach.h"

#include <algorithm>
#include <vector>

#include "analyzer/syntax/parser/scanner.h"
#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

/// After so many tokens, the parser's state no longer depends on what came before them.
constexpr int tokens_to_settle = 4;

/// A gap within a string, an IRI or a comment leaves the tokens as they are.
std::vector<Span> bare_among(std::string_view text, std::span<const Span> gaps) {
  std::vector<Span> bare;
  Lexemes lexemes(text);
  std::optional<Lexeme> around = lexemes.next();
  for (const Span gap : gaps) {
    while (around && around->span.end <= gap.begin) around = lexemes.next();
    const bool is_within = around && around->span.begin < gap.begin && gap.end < around->span.end &&
                           around->kind != Lexeme::Kind::word;
    if (!is_within) bare.push_back(gap);
  }
  return bare;
}

/// No keyword, function, name or variable: nothing that comes before can make it right.
bool is_stray_word(std::string_view rest) {
  Tokens tokens(rest);
  const Token word = tokens.take();
  return word.is_word() && std::ranges::all_of(word.text, is_letter) && !tokens.peek().is("(") &&
         syntax::scan(word.text, {}).front().is(syntax::Symbol::UNKNOWN);
}

/// `between` leads from a gap to the error.
bool reaches(std::string_view between, bool names_graph) {
  Tokens tokens(between);
  // The gap may say what kind of bracket this is, and what can follow it.
  if (tokens.peek().is("{ (") && !names_graph) {
    for (int depth = 0; !tokens.at_end();) {
      const Token token = tokens.take();
      depth += token.is("{ (") ? 1 : token.is("} )") ? -1 : 0;
      if (depth == 0) break;
    }
  }
  for (int count = 0; !tokens.at_end();) {
    if (tokens.take().is(".") || ++count == tokens_to_settle) return false;
  }
  return true;
}

bool follows_graph_keyword(std::string_view before) {
  before = trimmed(before);
  return is_among(before.substr(before.find_last_of(" \t\r\n{}") + 1), "graph service");
}

}  // namespace

bool is_beyond_reach(std::string_view text, std::span<const Span> gaps, Span error) {
  const std::string_view rest = text.substr(std::min<std::size_t>(error.begin, text.size()));
  // A gap may complete the token, or close an IRI or a string.
  const bool is_open = rest.starts_with('<') || rest.starts_with('"') || rest.starts_with('\'');
  const std::size_t end =
      std::min(text.find_first_of(is_open ? "\r\n" : " \t\r\n", error.end), text.size());
  const auto touches = [&](Span gap) { return gap.begin <= end && error.begin <= gap.end; };
  if (std::ranges::any_of(gaps, touches)) return false;
  if (is_stray_word(rest)) return true;
  return std::ranges::none_of(bare_among(text, gaps), [&](Span gap) {
    return gap.end < error.begin && reaches(part_of(text, {gap.end, error.begin}),
                                            follows_graph_keyword(text.substr(0, gap.begin)));
  });
}

}  // namespace sparqlens::sources
