#include "analyzer/lsp/examined_file.h"

#include <algorithm>

#include "analyzer/engine/fixes.h"
#include "analyzer/sources/kinds.h"
#include "analyzer/text/characters.h"

namespace sparqlens::lsp {
namespace {

/// A name from which the kind of the text can be told; nothing if the text holds no queries.
std::optional<std::string> name_for(const std::string& path, std::string_view language,
                                    const project::Config& config) {
  if (contains(lowered(language), "sparql")) {
    return sources::is_host_name(path) || sources::is_turtle_name(path) ? path + ".rq" : path;
  }
  if (const std::string_view extension = sources::extension_for(language); !extension.empty()) {
    // A notebook is JSON to an editor, and its name says more.
    const std::string name = language.starts_with("json") && sources::is_host_name(path)
                                 ? path
                                 : path + '.' + std::string(extension);
    const bool is_read = sources::edition_that_reads(name) <= config.settings.lint.edition;
    if (!is_read) return std::nullopt;
    return path.ends_with('.' + std::string(extension)) ? path : name;
  }
  const std::optional<rules::Edition> edition = sources::edition_that_reads(path);
  const bool says_nothing = language.empty() || language == "plaintext" || language == "text";
  if (says_nothing || (edition && *edition <= config.settings.lint.edition) ||
      config.include.contains(path)) {
    return path;
  }
  return std::nullopt;
}

}  // namespace

ExaminedFile::ExaminedFile(const std::string& path, std::string_view language, std::string text,
                           const Configure& configure)
    : text_(std::move(text)), lines_(text_) {
  try {
    examine(path, language, configure);
  } catch (const std::exception& error) {
    const auto* fault = dynamic_cast<const FileError*>(&error);
    // The name of the document may have an extension more.
    const std::uint64_t line = fault != nullptr && fault->path.starts_with(path) ? fault->line : 1;
    findings_.push_back({{},
                         rules::Severity::error,
                         lines_.line_span(static_cast<std::uint32_t>(line)),
                         std::string("this file is not checked: ") + error.what()});
  }
}

void ExaminedFile::examine(const std::string& path, std::string_view language,
                           const Configure& configure) {
  const project::Config config = configure(path);
  const std::optional<std::string> name = name_for(path, language, config);
  if (!name || (!path.empty() && config.excludes(path))) return;
  settings_ = config.settings;
  settings_.details = {.witnesses = true, .names = true};
  for (const engine::DocumentQuery& query : document_.emplace(*name, text_, settings_).queries()) {
    for (rules::Diagnostic& finding : rules::with_each_cause_once(query.examination.diagnostics)) {
      findings_.push_back(std::move(finding));
    }
  }
}

const engine::Classification* ExaminedFile::verdicts_at(std::uint32_t offset) {
  const auto holds_it = [&](const engine::DocumentQuery& query) {
    const auto& found = query.examination.classification;
    return found && found->span.contains({offset, offset});
  };
  if (!document_ || std::ranges::none_of(document_->queries(), holds_it)) return nullptr;
  if (!settings_.analysis.completeness && !with_completeness_) {
    engine::Settings settings = settings_;
    settings.analysis.completeness = true;
    with_completeness_.emplace(document_->path(), text_, settings);
  }
  const auto& queries = (with_completeness_ ? *with_completeness_ : *document_).queries();
  const auto found = std::ranges::find_if(queries, holds_it);
  return found != queries.end() ? &*found->examination.classification : nullptr;
}

std::string ExaminedFile::fixed_text() const {
  if (!document_) return text_;
  return engine::fix_text(document_->path(), text_, settings_, engine::Fixes::safe).text;
}

}  // namespace sparqlens::lsp
