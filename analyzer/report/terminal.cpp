#include "analyzer/report/terminal.h"

#include <fmt/core.h>

#include <cstdlib>

namespace sparqlens::report {
namespace {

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

}  // namespace sparqlens::report
