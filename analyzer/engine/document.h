#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/engine/examination.h"
#include "analyzer/sources/embedded_text.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::engine {

struct DocumentQuery {
  /// Its spans are those of the file, and its fixes are written as the file needs them.
  Examination examination;
  /// The query's own text: decoded, and with a stand-in for each hole.
  sources::EmbeddedText content;
  /// Where its string or block opens; nothing if it is the whole file.
  std::optional<std::uint32_t> start;
  /// The patterns of the names that are bound before it runs.
  std::vector<std::string> prebound;

  Span in_file(Span span) const { return content.in_host(span); }
  /// Nothing where the file's byte is no part of the query.
  std::optional<std::uint32_t> in_query(std::uint32_t offset) const {
    return content.offset_of(offset);
  }
  /// An edit of the query's text as one of the file. Nothing if it touches a hole, or if the file
  /// has no way to write it there.
  std::optional<rules::Edit> edit_in_file(const rules::Edit& edit) const;
};

/// A place in one of a file's queries, by that query's own text.
struct Cursor {
  const DocumentQuery* query;
  std::string_view text;
  std::uint32_t offset;
  /// The part of the file that the query is made from, with what a template leaves out.
  std::string_view written;
};

/// A file with its examined queries, of which the file's kind may allow any number. The text must
/// outlive it.
class Document {
 public:
  /// Throws FileError for malformed Turtle that mentions SHACL.
  Document(std::string path, std::string_view text, const Settings& settings);

  const std::string& path() const { return path_; }
  const LineIndex& lines() const { return lines_; }
  const std::vector<DocumentQuery>& queries() const { return queries_; }
  std::vector<DocumentQuery>& queries() { return queries_; }
  /// How many more a later edition would find.
  std::size_t later_queries() const { return later_queries_; }

  /// Nothing outside the queries. A query need not parse.
  std::optional<Cursor> cursor_at(std::uint32_t offset) const;

  std::uint32_t line_of(const DocumentQuery& query) const {
    return lines_.line_of(query.start.value_or(0));
  }
  /// The path, and for a query that is not the whole file its line too.
  std::string id_of(const DocumentQuery& query) const {
    return query.start ? path_ + ":" + std::to_string(line_of(query)) : path_;
  }

 private:
  void examine(std::string_view text, const Settings& settings);

  std::string path_;
  LineIndex lines_;
  std::vector<DocumentQuery> queries_;
  std::size_t later_queries_ = 0;
};

}  // namespace sparqlens::engine
