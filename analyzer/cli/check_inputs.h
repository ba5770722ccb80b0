#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "analyzer/cli/command.h"
#include "analyzer/project/config.h"

namespace sparqlens::cli {

/// A file for `check`, with the settings that hold for it.
struct Input {
  /// "-" for standard input.
  std::string path;
  /// What the report calls it.
  std::string name;
  std::shared_ptr<const project::Config> config;
  /// The user named it, and not just its folder.
  bool is_named = false;
};

/// Finds the files that the operands of `check` stand for, and the configuration of each: the
/// nearest sparqlens.toml, overridden by the flags. Throws Failure on a bad flag.
class Inputs {
 public:
  explicit Inputs(const Arguments& arguments);

  /// In the order of the operands, and within a folder by name.
  const std::vector<Input>& files() const { return files_; }
  /// The folders and configuration files that could not be read.
  const std::vector<std::string>& troubles() const { return troubles_; }
  /// That of the first operand, for what holds for the whole run.
  const project::Config& config() const { return *first_config_; }

 private:
  using ConfigPtr = std::shared_ptr<const project::Config>;

  /// Null if the file is faulty, which is noted once.
  ConfigPtr config_for(const std::string& path);
  ConfigPtr with_flags(project::Config config) const;
  void add_operand(const std::string& operand);
  void add_folder(const std::string& path);
  void add_file(Input input);

  const Arguments& arguments_;
  ConfigPtr defaults_, first_config_;
  std::map<std::string, ConfigPtr> configs_;
  std::set<std::string> seen_;
  std::vector<Input> files_;
  std::vector<std::string> troubles_;
  /// Files and folders that were found but left out.
  std::size_t left_out_ = 0;
};

}  // namespace sparqlens::cli
