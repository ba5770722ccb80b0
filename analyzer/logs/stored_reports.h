#pragma once

#include <span>
#include <string>

#include "analyzer/logs/classify.h"

namespace sparqlens::logs {

/// Tells the listener of each report in `jsonl` files, as the runs that wrote them did. Of a
/// Source, only what a summary counts is filled in, and an QueryReport has no body.
RunResult read_reports(std::span<const std::string> paths, const Listener& listener);

}  // namespace sparqlens::logs
