#include "analyzer/text/json_writer.h"

#include <algorithm>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

bool is_plain(unsigned char byte) {
  return byte >= 0x20 && byte < 0x80 && byte != '"' && byte != '\\';
}

void append_json_escape(std::string& out, unsigned char byte) {
  constexpr std::string_view digits = "0123456789abcdef";
  out += '\\';
  switch (byte) {
    case '"': out += '"'; break;
    case '\\': out += '\\'; break;
    case '\n': out += 'n'; break;
    case '\r': out += 'r'; break;
    case '\t': out += 't'; break;
    default: ((out += "u00") += digits[byte >> 4U]) += digits[byte & 0xFU];
  }
}

}  // namespace

void JsonWriter::token(std::string_view text) {
  separate();
  out_ += text;
  needs_comma_ = true;
}

void JsonWriter::string(std::string_view text) {
  separate();
  needs_comma_ = true;
  out_ += '"';
  while (true) {
    const std::size_t plain = std::ranges::find_if_not(text, is_plain) - text.begin();
    out_ += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) break;
    const auto byte = static_cast<unsigned char>(text.front());
    std::size_t used = 1;
    if (byte < 0x80) {
      append_json_escape(out_, byte);
    } else if (const std::size_t length = first_character(text).length; length > 0) {
      out_ += text.substr(0, length);
      used = length;
    } else {
      out_ += "\uFFFD";
    }
    text.remove_prefix(used);
  }
  out_ += '"';
}

}  // namespace sparqlens
