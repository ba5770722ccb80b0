#include "analyzer/sources/programs/command_word.h"

#include <algorithm>
#include <string>
#include <utility>

#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

void keep_form_field(EmbeddedText& content) {
  const std::string& text = content.text();
  if (!text.starts_with("query=") && !text.starts_with("update=")) return;
  if (contains(text, "%20") || !has_space(text)) return;
  std::size_t end = text.rfind('}') + 1;
  end = end == 0 ? npos : text.find('&', end);
  content = content.slice(span_of(text.find('=') + 1, std::min(end, text.size())));
}

/// Outside SPARQL's own strings, `\n` and `\t` can mean nothing else.
void decode_spaces(EmbeddedText& content) {
  const std::string text = content.without_holes('x');
  EmbeddedText made;
  std::size_t done = 0;
  char open = 0;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    const char c = text[at];
    const bool is_quoted = open == '"' || open == '\'';
    if (c == '\\' && !is_quoted && contains("nt", text[at + 1])) {
      made.copy(content.text(), span_of(done, at));
      done = at + 2;
      made.add_decoded(text[at + 1] == 'n' ? "\n" : "\t", span_of(at, done), {});
      if (text[++at] == 'n') open = 0;
    } else if (c == '\\') {
      ++at;
    } else if (open == 0 &&
               (contains("\"'", c) || (c == '#' && (at == 0 || is_space(text[at - 1]))))) {
      open = c;
    } else if (c == (is_quoted ? open : '\n')) {
      open = 0;
    }
  }
  if (done == 0) return;
  made.copy(content.text(), span_of(done, text.size()));
  made.pass_through(content);
  content = std::move(made);
}

}  // namespace

void read_as_command_word(EmbeddedText& word) {
  keep_form_field(word);
  decode_spaces(word);
}

}  // namespace sparqlens::sources
