#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/report/config.h"
#include "analyzer/report/document.h"

namespace sparqlens::lsp {

/// The configuration that holds for a path, which is empty for a text that lies in no folder. May
/// throw.
using Configure = std::function<report::Config(const std::string& path)>;

/// Empty unless it is a `file:` URI.
std::string path_of_uri(const std::string& uri);

/// One version of a text in the editor, examined. Whatever goes wrong becomes a finding.
class ExaminedFile {
 public:
  ExaminedFile(const std::string& path, std::string text, const Configure& configure);
  ExaminedFile(const ExaminedFile&) = delete;
  ExaminedFile& operator=(const ExaminedFile&) = delete;

  const rules::LineIndex& lines() const { return lines_; }
  const std::vector<rules::Diagnostic>& findings() const { return findings_; }
  /// The query with verdicts at this offset, if there is one.
  const report::DocumentQuery* query_at(std::uint32_t offset) const;

 private:
  void examine(const std::string& path, const Configure& configure);
  Span line_named_by(std::string_view message, std::string_view path) const;

  std::string text_;
  rules::LineIndex lines_;
  std::optional<report::Document> document_;
  std::vector<rules::Diagnostic> findings_;
};

}  // namespace sparqlens::lsp
