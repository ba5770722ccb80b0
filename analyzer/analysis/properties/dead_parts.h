#pragma once

#include "analyzer/analysis/inquiry.h"

namespace sparqlens::analysis {

/// In the order of the text.
std::vector<DeadPart> find_dead_parts(Inquiry& inquiry);

}  // namespace sparqlens::analysis
