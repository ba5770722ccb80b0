#pragma once

#include <optional>

#include "analyzer/syntax/errors/remedies.h"
#include "analyzer/syntax/parse.h"

namespace sparqlens::syntax {

/// Names the engine, where the mismatch is at a construct of its own that we do not read.
std::optional<SyntaxError> unread_construct(const Site& site, Dialect dialect);

}  // namespace sparqlens::syntax
