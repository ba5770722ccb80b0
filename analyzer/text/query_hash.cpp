#include "analyzer/text/query_hash.h"

#include <fmt/compile.h>
#include <xxhash.h>

namespace sparqlens {

std::uint64_t query_hash(std::string_view text) { return XXH3_64bits(text.data(), text.size()); }

std::string hash_text(std::uint64_t hash) { return fmt::format(FMT_COMPILE("{:016x}"), hash); }

}  // namespace sparqlens
