#include "analyzer/platform/shared_library.h"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace sparqlens::platform {

void* library_function(const char* library, const char* name) {
  void* const loaded = dlopen(library, RTLD_LAZY | RTLD_LOCAL);
  void* const function = loaded != nullptr ? dlsym(loaded, name) : nullptr;
  if (function != nullptr) return function;
  const char* const cause = dlerror();
  throw std::runtime_error(cause != nullptr ? cause : std::string(library) + " lacks " + name);
}

}  // namespace sparqlens::platform
