#pragma once

#include <cstdint>
#include <string>

#include "analyzer/engine/editing/data_terms.h"
#include "analyzer/engine/examination.h"

namespace sparqlens::lsp {

enum class Markup : std::uint8_t { markdown, plain };

/// The verdicts, with a counterexample if the query can lose a row. It needs the detail
/// `witnesses`.
std::string hover_text(const engine::Classification& found, Markup markup);
/// A term's label, and how often the data uses it.
std::string hover_text(const engine::TermCard& card, Markup markup);

}  // namespace sparqlens::lsp
