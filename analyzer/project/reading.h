#pragma once

#include <string_view>

#include "analyzer/project/examine.h"
#include "analyzer/sources/found_query.h"

namespace sparqlens::project {

struct Reading {
  /// Its spans refer to `content`, and its fixes are not yet written for the file.
  Examination examination;
  /// The text that was examined, with its holes filled. Its host is the file.
  sources::EmbeddedText content;
};

/// Examines a query as its file keeps it: a template, or a text that a program may complete. What
/// cannot be read for that reason has only the note `unread-template`.
Reading read_query(const sources::FoundQuery& found, std::string_view path,
                   const Settings& settings);

}  // namespace sparqlens::project
