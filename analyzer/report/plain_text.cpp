#include "analyzer/report/plain_text.h"

#include <algorithm>

#include "analyzer/report/json_text.h"

namespace sparqlens::report {
namespace {

bool is_plain(char c) { return (c >= ' ' && c <= '~') || c == '\t' || c == '\n' || c == '\r'; }

bool is_control(std::string_view character) {
  return character.size() <= 1 ||
         (character[0] == '\xC2' && static_cast<unsigned char>(character[1]) < 0xA0);
}

}  // namespace

std::string clean_text(std::string_view text, std::size_t most) {
  std::string out;
  while (!text.empty() && out.size() < most) {
    const std::string_view allowed = text.substr(0, most - out.size());
    const std::string_view plain(allowed.begin(), std::ranges::find_if_not(allowed, is_plain));
    if (!plain.empty()) {
      out += plain;
      text.remove_prefix(plain.size());
      continue;
    }
    const std::string_view character = text.substr(0, utf8_sequence_length(text));
    out += is_control(character) ? "\uFFFD" : character;
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return text.empty() ? out : out + "...";
}

std::string counted(std::uint64_t count, std::string_view one, std::string_view many) {
  const std::string text = std::to_string(count) + ' ';
  if (count == 1) return text + std::string(one);
  return text + (many.empty() ? std::string(one) + 's' : std::string(many));
}

}  // namespace sparqlens::report
