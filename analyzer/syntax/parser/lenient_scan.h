#pragma once

#include <string_view>
#include <vector>

#include "analyzer/syntax/parser/tree.h"

namespace sparqlens::syntax {

/// As `scan`, but it goes on after an UNKNOWN token and never throws. A term that a program has
/// pasted in without escaping it, such as `'O'Brien'` or `<http://e/a b>`, becomes one token. The
/// spans mean nothing. After a few faults, or past a limit, the rest of the text is left out.
std::vector<Node> scan_leniently(std::string_view text);

}  // namespace sparqlens::syntax
