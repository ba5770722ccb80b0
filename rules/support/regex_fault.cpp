#include "rules/support/regex_fault.h"

namespace sparqlens::rules {

std::string_view regex_fault(std::string_view pattern) {
  // Quoting and free spacing change what the rest means.
  if (pattern.find("\\Q") != std::string_view::npos || pattern.find("(?") != std::string_view::npos)
    return {};
  if (pattern.find_first_of("*+?") == 0) return "it begins with a quantifier; any text is `.*`";
  int depth = 0;
  bool in_class = false;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    const char c = pattern[at];
    if (c == '\\') {
      if (++at == pattern.size()) return "it ends in a lone backslash";
    } else if (in_class) {
      if (c == '[') return {};
      in_class = c != ']';
    } else if (c == '[') {
      if (pattern.substr(at).starts_with("[]") || pattern.substr(at).starts_with("[^]")) return {};
      in_class = true;
    } else if (c == '(' || c == ')') {
      depth += c == '(' ? 1 : -1;
      if (depth < 0) return R"(a `)` closes nothing; the character itself is `\\)`)";
    }
  }
  if (in_class) return R"(a `[` is not closed; the character itself is `\\[`)";
  return depth > 0 ? R"(a `(` is not closed; the character itself is `\\(`)" : "";
}

}  // namespace sparqlens::rules
