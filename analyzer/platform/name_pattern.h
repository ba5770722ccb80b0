#pragma once

#include <string>

namespace sparqlens::platform {

/// Whether a name fits a pattern with `*`, `?` and `[a-z]`, as in a shell.
bool fits_pattern(const std::string& name, const std::string& pattern);

}  // namespace sparqlens::platform
