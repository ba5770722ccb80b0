#include "analyzer/text/fingerprint.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sparqlens {

Fingerprint fingerprint_of(std::string_view text, std::uint64_t space) {
  // For short texts, XXH3 only adds its seed to their bytes, so near seeds would collide.
  const std::uint64_t seed = XXH3_64bits(&space, sizeof space);
  const XXH128_hash_t hash =
      XXH3_128bits_withSeed(text.empty() ? "" : text.data(), text.size(), seed);
  return {hash.high64, static_cast<std::uint32_t>(hash.low64)};
}

}  // namespace sparqlens
