#include "analyzer/sources/embedded_text.h"

#include "analyzer/syntax/lexemes.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::sources {
EmbeddedText::EmbeddedText(std::string_view file, Span string)
    : start_(string.begin), quote_(file[string.begin]) {
  const Span body = syntax::string_body(file, string);
  is_long_ = body.begin - string.begin > 1;
  for (std::uint32_t at = body.begin; at < body.end;) {
    std::size_t length = 1;
    if (file[at] == '\\' && at + 1 < body.end) {
      length = append_escape(text_, file.substr(at, body.end - at));
    } else {
      text_ += file[at];
    }
    origins_.resize(text_.size(), at);
    at += static_cast<std::uint32_t>(length);
  }
  origins_.push_back(body.end);
}

std::string EmbeddedText::escaped(std::string_view content) const {
  std::string out;
  for (const char c : content) {
    const bool ends_line = (c == '\n' || c == '\r') && !is_long_;
    if (c == '\\' || c == quote_ || ends_line) out += '\\';
    out += !ends_line ? c : c == '\n' ? 'n' : 'r';
  }
  return out;
}

void EmbeddedText::replace(Span span, std::string_view replacement) {
  const std::uint32_t origin = origins_[span.begin];
  text_.replace(span.begin, span.end - span.begin, replacement);
  const auto place = origins_.erase(origins_.begin() + span.begin, origins_.begin() + span.end);
  origins_.insert(place, replacement.size(), origin);
}

}  // namespace sparqlens::sources
