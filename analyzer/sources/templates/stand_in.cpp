#include "analyzer/sources/templates/stand_in.h"

#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {
constexpr std::string_view stem = "hole";
}  // namespace

std::string marker_of(std::size_t number) {
  return std::string(stem) + std::to_string(number) + 'x';
}

std::string_view find_marker(std::string_view text) {
  for (std::size_t at = 0; (at = text.find(stem, at)) != npos; at += stem.size()) {
    const std::size_t end = text.find_first_not_of("0123456789", at + stem.size());
    if (end != npos && end > at + stem.size() && text[end] == 'x') {
      return text.substr(at, end + 1 - at);
    }
  }
  return {};
}

std::string as_written(std::string message, std::span<const StandIn> stand_ins) {
  const auto replace_all = [&](std::string_view old, std::string_view written) {
    for (std::size_t at = 0; (at = message.find(old, at)) != npos; at += written.size()) {
      message.replace(at, old.size(), written);
    }
  };
  replace_all(trimmed(any_pattern), "...");
  for (const StandIn& each : stand_ins) {
    if (!contains(message, each.marker)) continue;
    replace_all(std::string("<").append(any_term).append(each.marker).append(">"), each.hole);
    replace_all("urn:" + each.marker, each.hole);
    replace_all(each.marker, each.hole);
  }
  return message;
}

}  // namespace sparqlens::sources
