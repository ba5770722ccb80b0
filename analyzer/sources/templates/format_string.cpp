#include "analyzer/sources/templates/format_string.h"

#include <optional>
#include <string>
#include <utility>

#include "analyzer/sources/templates/tags.h"
#include "analyzer/text/characters.h"

namespace sparqlens::sources {
namespace {

struct Fields {
  EmbeddedText text;
  bool has_doubled = false, has_named = false, has_unnamed = false;
};

/// A triple pattern has spaces; a field has them only among the arguments of a call.
bool is_field(std::string_view inside) {
  return !contains(inside, '\n') && !has_space(inside.substr(0, inside.find_first_of("(["))) &&
         (inside.empty() || is_word_character(inside[0]) || contains(":!", inside[0]));
}

std::optional<Fields> find_fields(const EmbeddedText& content) {
  constexpr Quoting quoting{0, Quoting::doubles_braces};
  const std::string text = content.without_holes(' ');
  Fields fields;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t brace = std::min(text.find_first_of("{}", at), text.size());
    fields.text.copy(content.text(), span_of(at, brace), quoting);
    if (brace == text.size()) break;
    if (text[brace + 1] == text[brace]) {
      at = brace + 2;
      fields.text.add_decoded({&text[brace], 1}, span_of(brace, at), quoting);
      fields.has_doubled = true;
      continue;
    }
    const std::size_t end = text.find_first_of("{}", brace + 1);
    if (text[brace] == '}' || end == npos || text[end] != '}' ||
        !is_field(part_of(text, span_of(brace + 1, end)))) {
      return std::nullopt;
    }
    at = end + 1;
    fields.text.add_hole(part_of(text, span_of(brace, at)), span_of(brace, at));
    (end == brace + 1 ? fields.has_unnamed : fields.has_named) = true;
  }
  fields.text.pass_through(content);
  return fields;
}

/// Java's MessageFormat quotes a brace, and doubles a quote. Gives the text with doubled braces.
EmbeddedText with_braces_doubled(const EmbeddedText& content) {
  const std::string text = content.without_holes(' ');
  constexpr Quoting quoting{0, Quoting::words_only};
  EmbeddedText made;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    const bool is_brace = rest.starts_with("'{'") || rest.starts_with("'}'");
    const Span span = span_of(at, at + (is_brace ? 3 : rest.starts_with("''") ? 2 : 1));
    made.add_decoded(is_brace ? std::string(2, rest[1]) : content.text().substr(at, 1), span,
                     quoting);
    at = span.end;
  }
  made.pass_through(content);
  return made;
}

}  // namespace

bool read_fields(EmbeddedText& text) {
  std::optional<Fields> fields = find_fields(text);
  if (fields) text = std::move(fields->text);
  return fields.has_value();
}

void read_fields(EmbeddedText& content, std::string_view open, std::string_view close) {
  if (open == "{" && close == "}") {
    read_fields(content);
    return;
  }
  const std::string text = content.without_holes(' ');
  EmbeddedText made;
  std::size_t done = 0;
  while (!open.empty() && !close.empty()) {
    std::size_t begin = text.find(open, done);
    // `<<<name>>>` is a field within an IRI.
    while (begin != npos && text.compare(begin + 1, open.size(), open) == 0) ++begin;
    const std::size_t end = begin == npos ? npos : text.find(close, begin + open.size());
    if (end == npos) break;
    const Span field = span_of(begin, end + close.size());
    made.copy(content.text(), span_of(done, begin));
    made.add_hole(part_of(text, field), field);
    done = field.end;
  }
  made.copy(content.text(), span_of(done, text.size()));
  made.pass_through(content);
  content = std::move(made);
}

void read_fields_if_format(EmbeddedText& text, bool in_program) {
  const bool quotes_braces = in_program && contains(text.text(), "'{'");
  if (!quotes_braces && !contains(text.text(), "{{")) return;
  std::optional<Fields> fields = find_fields(quotes_braces ? with_braces_doubled(text) : text);
  if (fields && fields->has_doubled && (fields->has_named || (in_program && fields->has_unnamed))) {
    text = std::move(fields->text);
  }
}

void read_conversions(EmbeddedText& content) {
  constexpr Quoting quoting{0, Quoting::doubles_percent};
  const std::string text = content.without_holes(' ');
  EmbeddedText made;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t percent = std::min(text.find('%', at), text.size());
    made.copy(content.text(), span_of(at, percent), quoting);
    if (percent == text.size()) break;
    const std::string_view rest = std::string_view(text).substr(percent);
    const bool is_escape = rest.starts_with("%%") || rest.starts_with("%n");
    const std::size_t size = is_escape ? 2 : conversion_length(rest);
    at = percent + std::max<std::size_t>(size, 1);
    if (is_escape || size == 0) {
      made.add_decoded(rest.starts_with("%n") ? "\n" : "%", span_of(percent, at), quoting);
    } else {
      made.add_hole(rest.substr(0, size), span_of(percent, at));
    }
  }
  made.pass_through(content);
  content = std::move(made);
}

}  // namespace sparqlens::sources
