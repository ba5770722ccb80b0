#include "rules/support/source.h"

#include <algorithm>

#include "analyzer/text/characters.h"

namespace sparqlens::rules {

Diagnostic& Source::report(const Rule& rule, Span span, std::string message, std::string help) {
  findings_.push_back({rule.name, rule.severity, span, std::move(message), std::move(help)});
  findings_.back().number = last_number();
  findings_.back().edition = rule.edition;
  return findings_.back();
}

std::string_view Source::source(Span span) const {
  return text.substr(std::min<std::size_t>(span.begin, text.size()), span.end - span.begin);
}

std::string Source::quote(Span span) const {
  constexpr std::size_t longest = 48;
  std::string quoted = "`";
  for (const char c : source(span)) {
    if (quoted.size() > longest && starts_character(c)) return quoted + "...`";
    const bool blank = is_space(c);
    if (!blank || quoted.back() != ' ') quoted += blank ? ' ' : c;
  }
  return quoted + "`";
}

bool Source::touches_hole(Span span) const {
  return std::ranges::any_of(options.surroundings.holes, [&](Span hole) {
    return hole.begin <= span.end && span.begin <= hole.end;
  });
}

}  // namespace sparqlens::rules
