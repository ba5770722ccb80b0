#pragma once

#include <string>

#include "analyzer/report/examine.h"

namespace sparqlens::lsp {

/// The verdicts in Markdown, with a counterexample if the query can lose a row. The examination
/// must have the status `ok`.
std::string hover_text(const report::Examination& examination);

}  // namespace sparqlens::lsp
