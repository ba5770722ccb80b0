#pragma once

#include <string>

#include "analyzer/project/examine.h"

namespace sparqlens::lsp {

/// The verdicts in Markdown, with a counterexample if the query can lose a row. The examination
/// must have the status `ok`.
std::string hover_text(const project::Examination& examination);

}  // namespace sparqlens::lsp
