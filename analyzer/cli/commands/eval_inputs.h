#pragma once

#include "analyzer/cli/command.h"
#include "analyzer/engine/evaluation.h"

// What the flags of `eval` name. Each function throws on a bad flag or a bad file.
namespace sparqlens::cli {

/// Refuses a flag that would have no effect beside the others.
void check_eval_flags(const Arguments& arguments);

engine::Itinerary read_itinerary(const Arguments& arguments);

}  // namespace sparqlens::cli
