#pragma once

#include <string>

#include "analyzer/cli/command.h"
#include "analyzer/project/configurations.h"

namespace sparqlens::cli {

/// Whether a command holds queries against the user's data, and so reads the files that describe
/// it.
enum class UserData : std::uint8_t { read, unread };

/// Overrides only what was given. Throws Failure on a bad value.
void apply_flags(const Arguments& arguments, project::Config& config);

/// The nearest sparqlens.toml or that of `--config`, overridden by the flags. `without_file` is
/// the preset where there is none, in its latest edition. The arguments must outlive it. Throws
/// Failure on a bad flag.
project::Configurations configurations(const Arguments& arguments,
                                       rules::Preset without_file = rules::Preset::none,
                                       UserData user_data = UserData::read);

/// The same for one path, read afresh. An empty path lies in no folder. Throws FileError too.
project::Config configuration_for(const std::string& path, const Arguments& arguments,
                                  rules::Preset without_file = rules::Preset::none,
                                  UserData user_data = UserData::read);

}  // namespace sparqlens::cli
