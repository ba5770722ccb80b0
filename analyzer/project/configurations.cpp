#include "analyzer/project/configurations.h"

#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "analyzer/platform/input.h"
#include "analyzer/project/pasted_files.h"
#include "analyzer/project/rdf_files.h"
#include "analyzer/text/encoding.h"
#include "rules/support/vocabularies/vocabulary.h"

namespace sparqlens::project {
namespace {

namespace fs = std::filesystem;

std::shared_ptr<const rules::Vocabulary> read_vocabulary(const std::vector<std::string>& files) {
  const auto vocabulary = std::make_shared<rules::Vocabulary>();
  for (const std::string& file : rdf_files_in(files)) {
    TermPool terms;
    vocabulary->add(read_rdf_files(terms, {&file, 1}));
  }
  return vocabulary;
}

}  // namespace

std::optional<std::string> read_if_present(const std::string& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent) ? std::optional(platform::read_bytes(path))
                                           : std::nullopt;
}

Configurations::Configurations(Sources sources) : sources_(std::move(sources)) {
  files_[""].config = sources_.fallback;
}

std::shared_ptr<const Config> Configurations::for_path(const std::string& path) {
  const bool searches = sources_.searches && !sources_.file && !path.empty();
  File& file = file_named(searches ? nearest_file(platform::absolute_path(path))
                                   : sources_.file.value_or(""));
  if (file.fault) throw FileError(*file.fault);
  const std::vector<Config::Override>& overrides = file.config.overrides;
  std::vector<bool> applies(overrides.size());
  for (std::size_t i = 0; i < overrides.size(); ++i) applies[i] = overrides[i].paths.contains(path);
  std::shared_ptr<const Config>& variant = file.variants[applies];
  if (!variant) {
    Config config = file.config;
    for (std::size_t i = 0; i < overrides.size(); ++i) {
      if (applies[i]) overrides[i].apply(config);
    }
    variant = completed(std::move(config));
  }
  return variant;
}

std::string Configurations::nearest_file(const std::string& absolute) {
  const fs::path path = absolute;
  std::error_code absent;
  if (fs::exists(path / config_name, absent)) return path / config_name;
  if (!path.has_relative_path()) return {};
  const auto [known, is_new] = nearest_.try_emplace(path.parent_path());
  if (is_new) known->second = nearest_file(known->first);
  return known->second;
}

Configurations::File& Configurations::file_named(const std::string& name) {
  const auto [entry, is_new] = files_.try_emplace(name);
  File& file = entry->second;
  if (!is_new) return file;
  try {
    const DecodedText decoded = decode_text(platform::read_bytes(name));
    if (decoded.latin1) sources_.on_latin1(name);
    file.config = parse_config(decoded.text, name);
  } catch (const FileError& error) {
    file.fault = error;
  } catch (const std::runtime_error& error) {
    file.fault.emplace(error.what());
  }
  return file;
}

std::shared_ptr<const Config> Configurations::completed(Config config) {
  sources_.adjust(config);
  config.settings.read_neighbour = read_if_present;
  config.settings.is_pasted_elsewhere = is_pasted_elsewhere;
  if (!config.vocabulary.empty()) config.settings.lint.vocabulary = vocabulary_of(config);
  if (!config.data.empty()) config.settings.data = knowledge_of(config);
  return std::make_shared<const Config>(std::move(config));
}

std::shared_ptr<const rules::Vocabulary> Configurations::vocabulary_of(const Config& config) {
  const auto [entry, is_new] = vocabularies_.try_emplace(config.vocabulary);
  auto& loaded = entry->second;
  try {
    if (is_new) loaded.content = read_vocabulary(config.vocabulary);
  } catch (const std::runtime_error& error) {
    loaded.fault = fmt::format("{}: cannot use `vocabulary`: {}", config.file, error.what());
  }
  if (!loaded.content) throw FileError(loaded.fault);
  return loaded.content;
}

std::shared_ptr<const data::Knowledge> Configurations::knowledge_of(const Config& config) {
  const auto [entry, is_new] = knowledge_.try_emplace({config.data, config.vocabulary});
  auto& loaded = entry->second;
  try {
    if (is_new) loaded.content = read_knowledge(config.data, config.vocabulary);
  } catch (const std::runtime_error& error) {
    loaded.fault = error.what();
  }
  if (!loaded.content) throw FileError(loaded.fault);
  return loaded.content;
}

}  // namespace sparqlens::project
