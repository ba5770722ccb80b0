#pragma once

#include <string>

#include "analyzer/report/examine.h"
#include "analyzer/report/terminal.h"
#include "rules/line_index.h"

namespace sparqlens::report {

/// One query in depth: its algebra, and each verdict with its reasons and its witness. The
/// examination must have the status `ok`.
std::string explanation(const Examination& examination, const rules::LineIndex& lines, Style style);

}  // namespace sparqlens::report
