#include "analyzer/syntax/messages.h"

#include <fmt/core.h>

#include "analyzer/syntax/characters.h"
#include "analyzer/syntax/expected.h"

namespace sparqlens::syntax {

std::optional<SyntaxError> encoding_error(std::string_view text) {
  const auto invalid = find_invalid_utf8(text);
  if (!invalid) return std::nullopt;
  const auto at = static_cast<std::uint32_t>(*invalid);
  return SyntaxError{
      SyntaxError::Kind::syntax, {at, at + 1}, "the text is not UTF-8", "save it as UTF-8"};
}

SyntaxError explain_mismatch(std::string_view /*text*/, const std::vector<Node>& tokens,
                             const Mismatch& mismatch) {
  const Node& found = tokens[mismatch.token];
  return {SyntaxError::Kind::syntax, found.span,
          fmt::format("expected {}, found `{}`", describe_expected(mismatch), found.text)};
}

}  // namespace sparqlens::syntax
