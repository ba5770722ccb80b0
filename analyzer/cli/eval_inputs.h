#pragma once

#include <memory>

#include "analyzer/cli/command.h"
#include "analyzer/rdf/dataset.h"
#include "analyzer/web/traversal.h"

// What the flags of `eval` name. Each function throws on a bad flag or a bad file.
namespace sparqlens::cli {

/// Refuses a flag that would have no effect beside the others.
void check_eval_flags(const Arguments& arguments);

Dataset read_dataset(const Arguments& arguments, TermPool& terms);
std::unique_ptr<web::Web> read_web(const Arguments& arguments, TermPool& terms);
web::Reach read_reach(const Arguments& arguments, const Query& query);

}  // namespace sparqlens::cli
