#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/document.h"
#include "analyzer/project/config.h"

namespace sparqlens::lsp {

/// The configuration that holds for a path, which is empty for a text that lies in no folder. May
/// throw.
using Configure = std::function<project::Config(const std::string& path)>;

/// One version of a text in the editor, examined. Whatever goes wrong becomes a finding.
class ExaminedFile {
 public:
  /// `language` is the editor's name for the kind of text, which counts before that of the path.
  ExaminedFile(const std::string& path, std::string_view language, std::string text,
               const Configure& configure);
  ExaminedFile(const ExaminedFile&) = delete;
  ExaminedFile& operator=(const ExaminedFile&) = delete;

  const LineIndex& lines() const { return lines_; }
  const engine::Settings& settings() const { return settings_; }
  const std::vector<rules::Diagnostic>& findings() const { return findings_; }

  std::optional<engine::Cursor> cursor_at(std::uint32_t offset) const {
    return document_ ? document_->cursor_at(offset) : std::nullopt;
  }
  /// Only where there is a cursor.
  const engine::Document& document() const { return document_.value(); }
  /// The query with verdicts at this offset, with its completeness decided; null if there is none.
  const engine::Classification* verdicts_at(std::uint32_t offset);
  /// The text after all safe fixes.
  std::string fixed_text() const;

 private:
  void examine(const std::string& path, std::string_view language, const Configure& configure);

  std::string text_;
  LineIndex lines_;
  engine::Settings settings_;
  std::optional<engine::Document> document_;
  /// Made at the first hover, so that typing does not pay for it.
  std::optional<engine::Document> with_completeness_;
  std::vector<rules::Diagnostic> findings_;
};

}  // namespace sparqlens::lsp
