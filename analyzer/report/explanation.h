#pragma once

#include <string>

#include "analyzer/engine/examination.h"
#include "analyzer/report/terminal.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::report {

/// One query in depth: its algebra, and each verdict with its reasons and its witness. It needs the
/// details `witnesses` and `algebra`.
std::string explanation(const engine::Classification& found, const LineIndex& lines, Style style);

}  // namespace sparqlens::report
