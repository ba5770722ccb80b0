#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>

#include "analyzer/sources/embedded_text.h"

namespace sparqlens::sources {

/// One object or array around a value.
struct JsonStep {
  /// As it is written; empty in an array.
  std::string_view key;
  /// Where the object or array opens.
  std::size_t start = 0;
};

/// Calls `visit` on each string that is no key, with what stands between its quotes. The path is
/// from the outside in. It takes any text, and so also JSON with comments and JSON Lines.
void for_each_json_string(std::string_view text,
                          const std::function<void(std::span<const JsonStep>, Span)>& visit);

void append_json_content(EmbeddedText& out, std::string_view text, Span content);

}  // namespace sparqlens::sources
