#pragma once

#include <cstdint>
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

/// A place in one of a file's queries, by that query's own text.
struct Cursor {
  const project::DocumentQuery* query;
  std::string_view text;
  std::uint32_t offset;
  /// The part of the file that the query is made from, with what a template leaves out.
  std::string_view written;
};

/// One version of a text in the editor, examined. Whatever goes wrong becomes a finding.
class ExaminedFile {
 public:
  /// `language` is the editor's name for the kind of text, which counts before that of the path.
  ExaminedFile(const std::string& path, std::string_view language, std::string text,
               const Configure& configure);
  ExaminedFile(const ExaminedFile&) = delete;
  ExaminedFile& operator=(const ExaminedFile&) = delete;

  const LineIndex& lines() const { return lines_; }
  const project::Settings& settings() const { return settings_; }
  const std::vector<rules::Diagnostic>& findings() const { return findings_; }

  /// Nothing outside the queries. A query need not parse.
  std::optional<Cursor> cursor_at(std::uint32_t offset) const;
  /// The query with verdicts at this offset, with its completeness decided; null if there is none.
  const project::Examination* verdicts_at(std::uint32_t offset);
  /// The text after all safe fixes.
  std::string fixed_text() const;

 private:
  void examine(const std::string& path, std::string_view language, const Configure& configure);
  Span line_named_by(std::string_view message, std::string_view path) const;

  std::string text_;
  LineIndex lines_;
  project::Settings settings_;
  std::optional<project::Document> document_;
  /// Made at the first hover, so that typing does not pay for it.
  std::optional<project::Document> with_completeness_;
  std::vector<rules::Diagnostic> findings_;
};

}  // namespace sparqlens::lsp
