#include "analyzer/text/hash.h"

#define XXH_INLINE_ALL
#include <fmt/compile.h>
#include <xxhash.h>

namespace sparqlens {

std::size_t TextHash::operator()(std::string_view text) const { return query_hash(text); }

std::uint64_t query_hash(std::string_view text) {
  return XXH3_64bits(text.empty() ? "" : text.data(), text.size());
}

std::string hash_text(std::uint64_t hash) { return fmt::format(FMT_COMPILE("{:016x}"), hash); }

}  // namespace sparqlens
