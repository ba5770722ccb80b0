#pragma once

#include <cstdint>
#include <string>

#include "analyzer/project/examine.h"

namespace sparqlens::lsp {

enum class Markup : std::uint8_t { markdown, plain };

/// The verdicts, with a counterexample if the query can lose a row. The examination must have the
/// status `ok`.
std::string hover_text(const project::Examination& examination, Markup markup);

}  // namespace sparqlens::lsp
