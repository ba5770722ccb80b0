#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/project/examine.h"
#include "analyzer/sources/embedded_text.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::project {

struct DocumentQuery {
  /// Its spans refer to the query's own text.
  Examination examination;
  /// Nothing if the query is the whole file.
  std::optional<sources::EmbeddedText> embedded;

  Span in_file(Span span) const { return embedded ? embedded->in_file(span) : span; }
  /// The diagnostics, with their spans in the file.
  std::vector<rules::Diagnostic> findings() const;
};

/// A file with its examined queries: one, or for Turtle any number. The text must outlive it.
class Document {
 public:
  /// Throws ReadError for malformed Turtle.
  Document(std::string path, std::string_view text, const Settings& settings);

  const std::string& path() const { return path_; }
  const LineIndex& lines() const { return lines_; }
  const std::vector<DocumentQuery>& queries() const { return queries_; }

  std::string_view text_of(const DocumentQuery& query) const {
    return query.embedded ? query.embedded->text() : lines_.text();
  }
  std::uint32_t line_of(const DocumentQuery& query) const {
    return query.embedded ? lines_.line_of(query.embedded->start()) : 1;
  }
  /// The path, and for an embedded query its line too.
  std::string id_of(const DocumentQuery& query) const {
    return query.embedded ? path_ + ":" + std::to_string(line_of(query)) : path_;
  }

 private:
  void examine_embedded(const Settings& settings);

  std::string path_;
  LineIndex lines_;
  std::vector<DocumentQuery> queries_;
};

}  // namespace sparqlens::project
