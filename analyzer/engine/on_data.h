#pragma once

#include "analyzer/analysis/on_data/on_data.h"
#include "analyzer/engine/passes.h"
#include "rules/support/rule.h"

namespace sparqlens::engine {

/// The settings must name some data.
analysis::DataQuestion question_about(const Query& query, const Settings& settings);

/// Gives an analysed query its verdict on the user's data, if the settings name any. `holes` is
/// nothing unless it is a template or has parameters.
void hold_against_data(Workpiece& piece, std::string_view text, const Settings& settings,
                       std::optional<rules::Holes> holes = std::nullopt);

}  // namespace sparqlens::engine
