#include "analyzer/report/terminal.h"

#include <fmt/core.h>
#include <utf8proc.h>

#include <cstdlib>

namespace sparqlens::report {
namespace {

struct Character {
  /// Negative for a byte that is not UTF-8.
  utf8proc_int32_t code = -1;
  std::size_t length = 1;
};

Character first_character(std::string_view text) {
  Character character;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &character.code);
  return length > 0 ? Character{character.code, static_cast<std::size_t>(length)} : Character{};
}

bool steers(utf8proc_int32_t code) {
  const bool is_control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  return is_control || (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

std::string_view escape_for(Tone tone) {
  switch (tone) {
    case Tone::strong: return "1";
    case Tone::frame: return "34";
    case Tone::good: return "1;32";
    case Tone::note: return "1;36";
    case Tone::warning: return "1;33";
    case Tone::error: return "1;31";
    case Tone::plain: break;
  }
  return {};
}

}  // namespace

std::string Style::paint(Tone tone, std::string_view text) const {
  if (!colour || tone == Tone::plain) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", escape_for(tone), text);
}

Style automatic_style(bool is_terminal) {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  const bool refused = (no_colour != nullptr && *no_colour != '\0') ||
                       (terminal != nullptr && std::string_view(terminal) == "dumb");
  return {is_terminal && !refused};
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    // CI runners take `##[` anywhere in a line of output for a command.
    const bool opens_command = code == '[' && (out.ends_with("##") || out.ends_with("##vso"));
    if (code == '\t') {
      out += "    ";
    } else if (code < 0) {
      out += fmt::format("\\x{:02X}", static_cast<unsigned char>(text.front()));
    } else if (steers(code) || opens_command) {
      out += fmt::format("\\u{:04X}", code);
    } else {
      out += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return out;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    width += code < 0 ? 1 : static_cast<std::size_t>(utf8proc_charwidth(code));
    text.remove_prefix(length);
  }
  return width;
}

}  // namespace sparqlens::report
