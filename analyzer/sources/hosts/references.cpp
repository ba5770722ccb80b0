#include "analyzer/sources/hosts/references.h"

#include <algorithm>
#include <charconv>
#include <string>
#include <utility>

#include "analyzer/text/characters.h"
#include "analyzer/text/utf8.h"

namespace sparqlens::sources {
namespace {

/// What `&name;` stands for; empty for an entity of the document's own.
std::string referenced(std::string_view name) {
  constexpr std::pair<std::string_view, char> predefined[] = {
      {"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"nbsp", ' '}};
  for (const auto& [known, character] : predefined) {
    if (name == known) return {character};
  }
  std::string value;
  if (!name.starts_with('#')) return value;
  const bool is_hex = name.starts_with("#x");
  std::uint32_t code = 0;
  std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code,
                  is_hex ? 16 : 10);
  append_code_point(value, code);
  return value;
}

/// Of the reference that the text starts with; 0 where HTML leaves an ampersand as it is.
std::size_t reference_length(std::string_view text) {
  const std::size_t start = text.starts_with("&#") ? 2 : 1;
  const std::size_t end = start + first_word(text.substr(start)).size();
  return end > start && text.substr(end).starts_with(';') ? end + 1 : 0;
}

}  // namespace

void append_with_references(EmbeddedText& out, std::string_view text, Span part, char quote) {
  const Quoting quoting{quote, Quoting::entities};
  text = text.substr(0, part.end);
  for (std::size_t at = part.begin; at < text.size();) {
    const std::size_t mark = std::min(text.find('&', at), text.size());
    out.copy(text, span_of(at, mark), quoting);
    if (mark == text.size()) break;
    const std::size_t size = reference_length(text.substr(mark));
    at = mark + std::max<std::size_t>(size, 1);
    const Span reference = span_of(mark, at);
    const std::string value = size == 0 ? "&" : referenced(text.substr(mark + 1, size - 2));
    if (value.empty()) {
      out.add_hole(part_of(text, reference), reference);
    } else {
      out.add_decoded(value, reference, quoting);
    }
  }
}

}  // namespace sparqlens::sources
