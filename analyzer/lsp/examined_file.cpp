#include "analyzer/lsp/examined_file.h"

#include <serd/serd.h>

#include <charconv>
#include <memory>

namespace sparqlens::lsp {

std::string path_of_uri(const std::string& uri) {
  constexpr std::string_view scheme = "file:/";
  if (!uri.starts_with(scheme)) return {};
  // Some clients leave the empty host out.
  const std::string full =
      uri.starts_with("file://") ? uri : "file:///" + uri.substr(scheme.size());
  const std::unique_ptr<std::uint8_t, decltype(&serd_free)> path(
      serd_file_uri_parse(reinterpret_cast<const std::uint8_t*>(full.c_str()), nullptr), serd_free);
  return path ? reinterpret_cast<const char*>(path.get()) : "";
}

ExaminedFile::ExaminedFile(const std::string& path, std::string text, const Configure& configure)
    : text_(std::move(text)), lines_(text_) {
  try {
    examine(path, configure);
  } catch (const std::exception& error) {
    findings_.push_back({{},
                         rules::Severity::error,
                         line_named_by(error.what(), path),
                         std::string("this file is not checked: ") + error.what()});
  }
}

void ExaminedFile::examine(const std::string& path, const Configure& configure) {
  const project::Config config = configure(path);
  if (!path.empty() && config.excludes(path)) return;
  for (const project::DocumentQuery& query :
       document_.emplace(path, text_, config.settings).queries()) {
    for (rules::Diagnostic& finding : query.findings()) findings_.push_back(std::move(finding));
  }
}

/// Of a message that reads `path:line: cause`; else the first line.
Span ExaminedFile::line_named_by(std::string_view message, std::string_view path) const {
  std::uint32_t line = 1;
  if (message.starts_with(path) && message.size() > path.size()) {
    std::from_chars(message.data() + path.size() + 1, message.data() + message.size(), line);
  }
  return lines_.line_span(line);
}

const project::DocumentQuery* ExaminedFile::query_at(std::uint32_t offset) const {
  if (!document_) return nullptr;
  for (const project::DocumentQuery& query : document_->queries()) {
    if (query.examination.status != project::Status::ok) continue;
    if (query.in_file(query.examination.query().span).contains({offset, offset})) return &query;
  }
  return nullptr;
}

}  // namespace sparqlens::lsp
