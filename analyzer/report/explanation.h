#pragma once

#include <string>

#include "analyzer/project/examine.h"
#include "analyzer/report/terminal.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::report {

/// One query in depth: its algebra, and each verdict with its reasons and its witness. The
/// examination must have the status `ok`.
std::string explanation(const project::Examination& examination, const LineIndex& lines,
                        Style style);

}  // namespace sparqlens::report
