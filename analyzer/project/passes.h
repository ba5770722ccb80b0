#pragma once

#include <functional>

#include "analyzer/project/examine.h"

// The steps of `examine`, for a text that needs more between them.
namespace sparqlens::project {

/// With its status, and no analyses or findings yet.
Examination parse_only(std::string_view text, const syntax::ParseOptions& options);

/// An exception becomes the status `internal-error`.
Examination guarded(const std::function<Examination()>& passes);

}  // namespace sparqlens::project
