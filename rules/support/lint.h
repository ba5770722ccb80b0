#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analyzer/analysis/analyse.h"
#include "analyzer/syntax/parse.h"
#include "rules/support/diagnostic.h"
#include "rules/support/options.h"

namespace sparqlens::rules {

/// Every finding in a text, in the order of their places: syntax errors too, and none that a
/// suppression comment covers. `analyses` has one entry for each of `parsed.queries`, the patterns
/// of an update included.
std::vector<Diagnostic> lint(std::string_view text, const syntax::Parsed& parsed,
                             std::span<const analysis::Analysis> analyses,
                             const LintOptions& options = {});

}  // namespace sparqlens::rules
