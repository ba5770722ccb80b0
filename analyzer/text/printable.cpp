#include "analyzer/text/printable.h"

#include <fmt/core.h>
#include <uniwidth.h>

#include <algorithm>

#include "analyzer/text/utf8.h"

namespace sparqlens {
namespace {

bool is_plain_ascii(char c) {
  return (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r';
}

bool is_control(std::string_view character) {
  return character.size() <= 1 ||
         (character[0] == '\xC2' && static_cast<unsigned char>(character[1]) < 0xA0);
}

bool steers(char32_t code) {
  const bool is_control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  return is_control || (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

std::string clean_text(std::string_view text, std::size_t most) {
  std::string out;
  while (!text.empty() && out.size() < most) {
    const std::string_view allowed = text.substr(0, most - out.size());
    const std::string_view plain(allowed.begin(),
                                 std::ranges::find_if_not(allowed, is_plain_ascii));
    if (!plain.empty()) {
      out += plain;
      text.remove_prefix(plain.size());
      continue;
    }
    const std::string_view character = text.substr(0, first_character(text).length);
    out += is_control(character) ? "\uFFFD" : character;
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return text.empty() ? out : out + "...";
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    // CI runners take `##[` anywhere in a line of output for a command.
    const bool opens_command = code == '[' && (out.ends_with("##") || out.ends_with("##vso"));
    if (code == '\t') {
      out += "    ";
    } else if (length == 0) {
      out += fmt::format("\\x{:02X}", static_cast<unsigned char>(text.front()));
    } else if (steers(code) || opens_command) {
      out += fmt::format("\\u{:04X}", std::uint32_t{code});
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return out;
}

std::string printable_lines(std::string_view text, std::size_t indent) {
  std::string out;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    out.append(indent, ' ').append(printable(text.substr(0, end))) += '\n';
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return out;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    width += length == 0 ? 1 : std::max(uc_width(code, "UTF-8"), 0);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return width;
}

}  // namespace sparqlens
