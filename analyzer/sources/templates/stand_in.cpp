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
  const std::string parameter = '<' + parameter_iri("");
  for (std::size_t at = 0; (at = message.find(parameter, at)) != npos; ++at) {
    const std::size_t name = at + parameter.size(),
                      end = std::min(message.find('>', at), message.size());
    if (end > name) message.replace(at, end + 1 - at, '?' + message.substr(name, end - name));
  }
  for (const StandIn& each : stand_ins) {
    if (!contains(message, each.marker)) continue;
    replace_all(std::string("<").append(any_term).append(each.marker).append(">"), each.hole);
    replace_all("urn:" + each.marker, each.hole);
    replace_all(each.marker, each.hole);
  }
  return message;
}

std::string as_written(std::string_view text, Span part, std::span<const StandIn> stand_ins) {
  std::string written;
  for (const StandIn& each : stand_ins) {
    if (!part.overlaps(each.span)) continue;
    if (part.begin < each.span.begin)
      written += text.substr(part.begin, each.span.begin - part.begin);
    written += each.hole;
    part.begin = std::min(each.span.end, part.end);
  }
  return written.append(part_of(text, part));
}

std::string parameter_iri(std::string_view name) {
  return std::string(any_term).append(marker_of(0)).append(name);
}

}  // namespace sparqlens::sources
