#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "analyzer/cli/command.h"
#include "analyzer/engine/examination.h"
#include "analyzer/project/data_files.h"

namespace sparqlens::cli {

/// A command's own options, followed by the common ones named (see common_options.cpp).
std::vector<Option> with_common_options(std::vector<Option> own,
                                        std::initializer_list<std::string_view> names);

/// Overrides only what was given, so that `settings` may hold a command's defaults or those of a
/// configuration file. Throws Failure on a bad value.
void apply_common_options(const Arguments& arguments, engine::Settings& settings);

/// The same for the files that describe the user's data.
void apply_data_options(const Arguments& arguments, project::DataFiles& files);

/// Throws Failure unless the option's value is an absolute IRI.
void require_absolute(std::string_view option, const std::string& iri);

/// `--jobs`, or else the number of cores.
unsigned job_count(const Arguments& arguments);

}  // namespace sparqlens::cli
