#pragma once

#include <string_view>

#include "analyzer/engine/examination.h"
#include "analyzer/sources/found_query.h"
#include "analyzer/text/line_index.h"

namespace sparqlens::engine {

struct ExaminedText {
  /// Its spans refer to `content`, and its fixes are not yet written for the file.
  Examination examination;
  /// The text that was examined, with its holes filled. Its host is the file.
  sources::EmbeddedText content;
};

/// Examines a query as its file keeps it: a template, or a text that a program may complete. What
/// cannot be read for that reason has only the note `unread-template`. `lines` are the file's.
ExaminedText examine_found(const sources::FoundQuery& found, std::string_view path,
                           const LineIndex& lines, const Settings& settings);

}  // namespace sparqlens::engine
