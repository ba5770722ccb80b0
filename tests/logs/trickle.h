#pragma once

#include <string_view>

#include "analyzer/logs/read/line_reader.h"

namespace sparqlens::test {

/// A few bytes at a time, as a pipe may give them.
inline logs::ByteSource trickle(std::string_view text, std::size_t step) {
  return [text, step]() mutable {
    const std::string_view piece = text.substr(0, step);
    text.remove_prefix(piece.size());
    return piece;
  };
}

}  // namespace sparqlens::test
