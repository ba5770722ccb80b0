#pragma once

#include <cstdint>
#include <string>

#include "analyzer/engine/examination.h"

namespace sparqlens::lsp {

enum class Markup : std::uint8_t { markdown, plain };

/// The verdicts, with a counterexample if the query can lose a row. It needs the detail
/// `witnesses`.
std::string hover_text(const engine::Classification& found, Markup markup);

}  // namespace sparqlens::lsp
