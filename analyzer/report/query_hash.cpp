#include "analyzer/report/query_hash.h"

#include <xxhash.h>

namespace sparqlens::report {

std::uint64_t query_hash(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

std::string hash_text(std::uint64_t hash) {
  std::string text(2 * sizeof hash, '0');
  for (auto digit = text.rbegin(); hash != 0; hash >>= 4U)
    *digit++ = "0123456789abcdef"[hash & 0xFU];
  return text;
}

}  // namespace sparqlens::report
