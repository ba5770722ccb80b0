#pragma once

#include <span>
#include <string_view>

#include "analyzer/engine/found_query.h"

// A rule proposes that its fix is safe, and these try it out. A fix that breaks the query is
// dropped, and one that changes its rows, or cannot be tried, is left as a guess.
namespace sparqlens::engine {

/// For a text that is plain SPARQL.
void try_fixes(Examination& examination, std::string_view text, const Settings& settings);

/// For a query in a file. `readings` are all the ways in which its sections were taken.
void try_fixes(ExaminedText& examined, std::span<const ExaminedText> readings,
               const Settings& settings);

}  // namespace sparqlens::engine
