#include "analyzer/text/tokens.h"

#include <algorithm>
#include <utility>

#include "analyzer/text/characters.h"

namespace sparqlens {

bool is_among(std::string_view word, std::string_view words) {
  for (std::size_t at = 0; at < words.size();) {
    const std::size_t end = std::min(words.find(' ', at), words.size());
    if (same_ignoring_case(word, words.substr(at, end - at))) return true;
    at = end + 1;
  }
  return false;
}

bool Token::is_variable() const {
  // `$1` is a parameter of SQL.
  return is_word() && text.size() > 1 &&
         (text[0] == '?' ? text[1] != '?' : text[0] == '$' && !is_digit(text[1]));
}

bool Token::is_name() const {
  return is_word() && contains(text, ':') && !text.ends_with(':') && !contains(text, "::");
}

Token Tokens::take() {
  std::optional<Lexeme> lexeme = lexemes_.next();
  while (lexeme && lexeme->kind == Lexeme::Kind::comment) lexeme = lexemes_.next();
  return std::exchange(
      next_, lexeme ? Token{lexeme->kind, lexeme->span, lexemes_.source(lexeme->span)} : Token{});
}

bool Tokens::take_if(std::string_view words) {
  if (!next_.is(words)) return false;
  take();
  return true;
}

}  // namespace sparqlens
