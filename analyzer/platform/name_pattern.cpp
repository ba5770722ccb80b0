#include "analyzer/platform/name_pattern.h"

#include <fnmatch.h>

namespace sparqlens::platform {

bool fits_pattern(const std::string& name, const std::string& pattern) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

}  // namespace sparqlens::platform
