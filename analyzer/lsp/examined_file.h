#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/config.h"
#include "analyzer/project/document.h"

namespace sparqlens::lsp {

/// The configuration that holds for a path, which is empty for a text that lies in no folder. May
/// throw.
using Configure = std::function<project::Config(const std::string& path)>;

/// Empty unless it is a `file:` URI.
std::string path_of_uri(const std::string& uri);

/// One version of a text in the editor, examined. Whatever goes wrong becomes a finding.
class ExaminedFile {
 public:
  ExaminedFile(const std::string& path, std::string text, const Configure& configure);
  ExaminedFile(const ExaminedFile&) = delete;
  ExaminedFile& operator=(const ExaminedFile&) = delete;

  const LineIndex& lines() const { return lines_; }
  const std::vector<rules::Diagnostic>& findings() const { return findings_; }
  /// The query with verdicts at this offset, if there is one.
  const project::DocumentQuery* query_at(std::uint32_t offset) const;

 private:
  void examine(const std::string& path, const Configure& configure);
  Span line_named_by(std::string_view message, std::string_view path) const;

  std::string text_;
  LineIndex lines_;
  std::optional<project::Document> document_;
  std::vector<rules::Diagnostic> findings_;
};

}  // namespace sparqlens::lsp
