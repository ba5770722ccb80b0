#include "analyzer/syntax/parser/mismatch.h"

#include "analyzer/syntax/limits.h"
#include "analyzer/syntax/parser/recognizer.h"
#include "analyzer/syntax/parser/scanner.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::syntax {

std::optional<std::uint32_t> find_mismatch(std::string_view text) {
  if (text.size() > max_bytes || find_invalid_utf8(text)) return std::nullopt;
  try {
    const std::vector<Node> tokens = scan(text);
    const std::optional<Mismatch> mismatch = recognize(tokens).mismatch;
    return mismatch ? std::optional(tokens[mismatch->token].span.begin) : std::nullopt;
  } catch (const OverLimit&) {
    return std::nullopt;
  }
}

}  // namespace sparqlens::syntax
