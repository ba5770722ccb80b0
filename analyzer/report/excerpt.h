#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analyzer/report/terminal.h"
#include "analyzer/text/line_index.h"
#include "rules/support/diagnostic.h"

namespace sparqlens::report {

struct Highlight {
  Span span;
  std::string_view label;
  /// `Tone::frame` underlines with dashes, any other with carets.
  Tone tone = Tone::frame;
};

/// The source lines of the marks, numbered and underlined. Long lines, long spans and long lists
/// of marks are shortened.
std::string excerpt(const LineIndex& lines, std::span<const Highlight> marks, Style style);

/// A finding as a compiler shows it: message, place, excerpt and help.
std::string render(const rules::Diagnostic& finding, std::string_view path, const LineIndex& lines,
                   Style style);

/// `path:line:column: severity: message [rule]`, with its line end.
std::string one_line(const rules::Diagnostic& finding, std::string_view path,
                     const LineIndex& lines, Style style);

/// A path for the start of a line, where `::` would begin a command to a CI runner.
std::string leading_path(std::string_view path);

Tone tone_of(rules::Severity severity);

}  // namespace sparqlens::report
