#include "analyzer/text/hash.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

namespace sparqlens {

std::size_t TextHash::operator()(std::string_view text) const {
  return text.empty() ? 0 : XXH3_64bits(text.data(), text.size());
}

}  // namespace sparqlens
