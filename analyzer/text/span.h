#pragma once

#include <compare>
#include <cstdint>

namespace sparqlens {

/// Bytes of the query's text; the end is exclusive.
struct Span {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  auto operator<=>(const Span&) const = default;
  bool empty() const { return begin == end; }
  bool contains(Span inner) const { return begin <= inner.begin && inner.end <= end; }
};

}  // namespace sparqlens
