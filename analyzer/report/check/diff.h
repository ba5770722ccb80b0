#pragma once

#include <string>
#include <string_view>

#include "analyzer/report/terminal.h"

namespace sparqlens::report {

/// The changes to a file as a unified diff, for `patch -p0` and `git apply`. It applies unless the
/// lines shown hold something that must be escaped, such as a control character.
std::string unified_diff(std::string_view path, std::string_view before, std::string_view after,
                         Style style);

}  // namespace sparqlens::report
