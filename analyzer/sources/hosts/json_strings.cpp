#include "analyzer/sources/hosts/json_strings.h"

#include <vector>

#include "analyzer/sources/programs/string_literals.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::sources {

void for_each_json_string(std::string_view text,
                          const std::function<void(std::span<const JsonStep>, Span)>& visit) {
  std::vector<JsonStep> path;
  for (std::size_t at = 0; (at = text.find_first_of("\"{}[]/", at)) != npos; ++at) {
    if (text[at] == '"') {
      const std::size_t end = find_unescaped(text, "\"", at + 1);
      if (end == npos) return;
      const std::size_t next = text.find_first_not_of(" \t\r\n", end + 1);
      if (next == npos || text[next] != ':') {
        visit(path, span_of(at + 1, end));
      } else if (!path.empty()) {
        path.back().key = part_of(text, span_of(at + 1, end));
      }
      at = end;
    } else if (text[at] == '{' || text[at] == '[') {
      path.push_back({{}, at});
    } else if (text.substr(at).starts_with("//")) {
      at = std::min(text.find('\n', at), text.size());
    } else if (text[at] != '/' && !path.empty()) {
      path.pop_back();
    }
  }
}

void append_json_content(EmbeddedText& out, std::string_view text, Span content) {
  append_escaped(out, text, content, {'"', Quoting::backslashes | Quoting::one_line});
}

}  // namespace sparqlens::sources
