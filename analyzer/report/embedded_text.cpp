#include "analyzer/report/embedded_text.h"

#include <utf8proc.h>

#include <array>
#include <charconv>

#include "rules/lexical.h"

namespace sparqlens::report {
namespace {

/// Appends what the escape at the start of `source` stands for, and gives its length.
std::size_t append_unescaped(std::string& out, std::string_view source) {
  const char letter = source[1];
  if (letter != 'u' && letter != 'U') {
    const std::size_t known = std::string_view("tbnrf").find(letter);
    out += known != std::string_view::npos ? "\t\b\n\r\f"[known] : letter;
    return 2;
  }
  const std::string_view digits = source.substr(2, letter == 'u' ? 4 : 8);
  utf8proc_int32_t code = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  std::array<utf8proc_uint8_t, 4> bytes{};
  out.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
  return 2 + digits.size();
}

}  // namespace

EmbeddedText::EmbeddedText(std::string_view file, Span string)
    : start_(string.begin), quote_(file[string.begin]) {
  const Span body = rules::string_body(file, string);
  is_long_ = body.begin - string.begin > 1;
  for (std::uint32_t at = body.begin; at < body.end;) {
    std::size_t length = 1;
    if (file[at] == '\\' && at + 1 < body.end) {
      length = append_unescaped(text_, file.substr(at, body.end - at));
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

}  // namespace sparqlens::report
