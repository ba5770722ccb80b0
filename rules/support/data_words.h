#pragma once

#include <span>
#include <string>

#include "analyzer/analysis/on_data/fit.h"
#include "analyzer/data/commonest.h"
#include "rules/support/context.h"

// How findings speak of the user's data.
namespace sparqlens::rules {

/// Between backticks, as the query would write it.
std::string quoted_iri_in(const Context& context, std::string_view iri);
/// "a `:Novel`", or "a plain string or an `xsd:date`".
std::string in_words(const Context& context, const analysis::NodeFacts& node);
/// The first few, with their counts: "a `:Novel` (212) or a `:Poem` (3)".
std::string in_words(const Context& context, std::span<const data::CountedKind> kinds);
std::string in_words(const Context& context, std::span<const data::CountedTerm> terms);

/// It is a note unless it is grave, and also where the query is meant to find nothing.
Diagnostic& report_misfit(Context& context, const Rule& rule, bool is_grave, Span span,
                          std::string message, std::string help);

}  // namespace sparqlens::rules
