#pragma once

#include <span>
#include <string_view>

#include "analyzer/algebra/expression.h"

namespace sparqlens::analysis {

/// Whether a call on its first argument and on constants gives the same on a stem followed by any
/// digits. The stems are in lower case and hold no digit; the tested text may be in either case.
bool ignores_number(const Expr& test, std::span<const std::string_view> stems);

}  // namespace sparqlens::analysis
