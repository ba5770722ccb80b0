#include "analyzer/syntax/parser/literals.h"

#include "analyzer/rdf/nquads.h"
#include "analyzer/rdf/vocabulary.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

bool is_long_string(std::string_view token) { return token.size() >= 6 && token[1] == token[0]; }

std::string_view quoted_part(std::string_view token) {
  const std::size_t quotes = is_long_string(token) ? 3 : 1;
  return token.substr(quotes, token.size() - 2 * quotes);
}

std::string_view number_type(std::string_view token) {
  if (token.find_first_of("eE") != npos) return vocabulary::xsd_double;
  return contains(token, '.') ? vocabulary::xsd_decimal : vocabulary::xsd_integer;
}

std::optional<LanguageTag> language_tag(std::string_view token) {
  const std::size_t dashes = token.find("--");
  if (dashes == npos) return LanguageTag{token.substr(1)};
  const Direction direction = direction_named(token.substr(dashes + 2));
  if (direction == Direction::none) return std::nullopt;
  return LanguageTag{token.substr(1, dashes - 1), direction};
}

bool escapes_surrogate(std::string_view token) {
  for (std::size_t at = token.find('\\'); at != npos; at = token.find('\\', at + 2)) {
    const std::size_t length = code_point_escape_length(token.substr(at));
    std::string character;
    if (length > 0 && !append_unescaped(character, token.substr(at, length))) return true;
  }
  return false;
}

}  // namespace sparqlens::syntax
