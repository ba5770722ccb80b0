#include "analyzer/sources/templates/tags.h"

#include <algorithm>

#include "analyzer/text/characters.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Kind = Placeholder::Kind;
using Place = Placeholder::Place;

/// It bounds the search for a tag's end, so that openers without one cost little.
constexpr std::size_t longest_tag = 2000;

struct Tag {
  Kind kind = Kind::value;
  /// 0 where there is none.
  std::size_t size = 0;
  rules::Edition edition = rules::Edition::first;
};

/// What stands between the marks, without those that trim white space.
std::optional<std::string_view> enclosed(std::string_view text, std::string_view open,
                                         std::string_view close, std::size_t& size) {
  const std::size_t end = text.starts_with(open) ? text.find(close, open.size()) : npos;
  if (end == npos) return std::nullopt;
  size = end + close.size();
  return trimmed(text.substr(open.size(), end - open.size()), " \t\r\n-~+");
}

Kind section_of(std::string_view statement) {
  const bool is_between_rounds = contains(statement, "not loop.") ||
                                 (statement.starts_with("unless") &&
                                  (statement.ends_with("last") || statement.ends_with("first")));
  return is_between_rounds ? Kind::inverted_section : Kind::section;
}

/// Jinja, Nunjucks, Twig and Liquid.
Kind kind_of_statement(std::string_view statement) {
  const std::string_view word = first_word(statement);
  if (is_among(word, "if for unless case")) return section_of(statement);
  if (is_among(word, "else elif elsif elseif when")) return Kind::next_branch;
  if (is_among(word, "macro capture comment") || (word == "set" && !contains(statement, '='))) {
    return Kind::definition;
  }
  if (is_among(word, "endif endfor endunless endcase endmacro endcapture endcomment endset")) {
    return Kind::section_end;
  }
  return is_among(word, "include extends call render") ? Kind::value : Kind::nothing;
}

/// Whether the text between `{{` and `}}` may be a group in a group.
bool may_be_pattern(std::string_view inside) {
  const std::string_view word = first_word(inside);
  if (word.empty() || is_digit(word[0])) return true;
  const std::string_view name = inside.substr(0, inside.find_first_of(" \t\r\n(|"));
  return contains(name, ':') ||
         (is_among(word,
                   "select filter optional graph service bind values minus lateral let "
                   "include true false") &&
          (word.size() == name.size() && !trimmed(inside.substr(word.size())).starts_with('|') &&
           word.size() < inside.size()));
}

/// Mustache, Handlebars and Go, and the expressions of Jinja.
Tag read_double_braces(std::string_view text) {
  std::size_t size = 0;
  std::optional<std::string_view> inside = enclosed(text, "{{!--", "--}}", size);
  if (inside) return {Kind::nothing, size};
  inside = enclosed(text, "{{{", "}}}", size);
  if (inside && !may_be_pattern(*inside) && !contains(*inside, '}')) return {Kind::value, size};
  inside = enclosed(text, "{{", "}}", size);
  if (!inside || inside->empty()) return {};
  const std::string_view rest = trimmed(inside->substr(1));
  switch (inside->front()) {
    case '!': return {Kind::nothing, size};
    case '#': return contains(*inside, '\n') ? Tag{} : Tag{section_of(rest), size};
    case '^': return {rest.empty() ? Kind::next_branch : Kind::inverted_section, size};
    case '/': return {rest.starts_with('*') ? Kind::nothing : Kind::section_end, size};
    case '>':
    case '&':
    case '@':
    case '.': return {Kind::value, size};
    default: break;
  }
  if (may_be_pattern(*inside)) return {};
  const std::string_view word = first_word(*inside);
  if (word == "else") return {Kind::next_branch, size};
  if (is_among(word, "if range with") && inside->substr(word.size()).starts_with(' ')) {
    return {Kind::section, size};
  }
  return {Kind::value, size};
}

/// `{name}`, `{0}`, `{item.id}`, `{size:d}`.
Tag read_field(std::string_view text, Place place) {
  const std::size_t end = text.find_first_of("{} \t\r\n\"'<>?$", 1);
  if (end == npos || text[end] != '}') return {};
  if (end == 1) return place == Place::iri ? Tag{Kind::next_value, 2} : Tag{};
  // In a string, and after a step of a path, digits in braces are a count.
  const bool is_name = is_letter(text[1]) || text[1] == '_';
  return is_name || (is_digit(text[1]) && place == Place::iri) ? Tag{Kind::value, end + 1} : Tag{};
}

Tag read_braces(std::string_view text, Place place) {
  std::size_t size = 0;
  if (text.starts_with("{{")) return read_double_braces(text);
  if (const auto statement = enclosed(text, "{%", "%}", size)) {
    if (conversion_length(text.substr(1)) == 0) return {kind_of_statement(*statement), size};
  }
  const std::optional<std::string_view> comment = enclosed(text, "{#", "#}", size);
  if (comment && !contains(*comment, "{#")) return {Kind::nothing, size};
  return read_field(text, place);
}

/// `<CAPITALS>`, `%CAPITALS%`, `@CAPITALS@`.
Tag read_capitals(std::string_view text, std::string_view open, std::string_view close) {
  if (!text.starts_with(open)) return {};
  const std::string_view name = first_word(text.substr(open.size()));
  const bool is_name = std::ranges::count_if(name, is_upper) > 2 && is_upper(name[0]) &&
                       std::ranges::none_of(name, is_lower);
  if (!is_name || !text.substr(open.size() + name.size()).starts_with(close)) return {};
  return {Kind::value, open.size() + name.size() + close.size()};
}

Tag read_dollar(std::string_view text, Place place) {
  std::size_t size = 0;
  const std::optional<std::string_view> inside = enclosed(text, "${", "}", size);
  if (inside && !inside->empty()) return {Kind::value, size};
  const std::string_view name = first_word(text.substr(1));
  if (name.empty() || is_digit(name[0]) || place == Place::bare) return {};
  return {Kind::value, name.size() + 1};
}

Tag read_percent(std::string_view text) {
  if (const Tag tag = read_capitals(text, "%%", "%%"); tag.size > 0) return tag;
  if (const Tag tag = read_capitals(text, "%", "%"); tag.size > 0) return tag;
  const std::size_t size = conversion_length(text);
  const bool is_named = text.substr(0, size).find_first_of("($") != npos;
  return {is_named ? Kind::value : Kind::next_value, size};
}

/// The Ruby of ERB, and the JavaScript of EJS.
Kind kind_of_code(std::string_view code) {
  const std::string_view word = first_word(trimmed(code, "} "));
  if (is_among(word, "else elsif when")) return Kind::next_branch;
  if (word == "end" || code.starts_with('}')) return Kind::section_end;
  const bool opens = is_among(word, "if unless for while case") || code.ends_with('{') ||
                     code.ends_with(" do") || code.ends_with('|');
  return opens ? Kind::section : Kind::nothing;
}

/// FreeMarker. Without a space, only what no query would have as a relative IRI.
Tag read_directive(std::string_view text) {
  constexpr rules::Edition edition = rules::Edition::second;
  std::size_t size = 0;
  if (enclosed(text, "<#--", "-->", size)) return {Kind::nothing, size, edition};
  const bool is_end = text.starts_with("</#");
  const std::optional<std::string_view> inside = enclosed(text, is_end ? "</#" : "<#", ">", size);
  if (!inside) return {};
  const std::string_view word = first_word(*inside);
  if (is_end)
    return {is_among(word, "if list sep macro") ? Kind::section_end : Kind::nothing, size, edition};
  if (is_among(word, "else elseif")) return {Kind::next_branch, size, edition};
  if (word == "sep") {
    // It may as well end with its list.
    const bool is_closed = text.find("</#sep>") < text.find("</#list>");
    return {is_closed ? Kind::inverted_section : Kind::next_branch, size, edition};
  }
  if (!has_space(*inside)) return {};
  if (is_among(word, "if list")) return {Kind::section, size, edition};
  if (word == "macro") return {Kind::definition, size, edition};
  if (word == "include") return {Kind::value, size, edition};
  return is_among(word, "assign local global import setting ftl")
             ? Tag{Kind::nothing, size, edition}
             : Tag{};
}

Tag read_angle(std::string_view text, Place place) {
  std::size_t size = 0;
  if (enclosed(text, "<%=", "%>", size))
    return {Kind::value, size,
            place == Place::iri ? rules::Edition::second : rules::Edition::first};
  if (text.starts_with("<#") || text.starts_with("</#")) return read_directive(text);
  if (text.starts_with("<% ") || text.starts_with("<%-") || text.starts_with("<%#")) {
    const std::optional<std::string_view> code = enclosed(text, "<%", "%>", size);
    const Kind kind = code && text[2] != '#' ? kind_of_code(*code) : Kind::nothing;
    // EJS writes a value with `<%-`.
    return {kind == Kind::nothing && text[2] == '-' ? Kind::value : kind, size,
            rules::Edition::second};
  }
  const Tag doubled = read_capitals(text, "<<", ">>");
  return doubled.size > 0 ? doubled : read_capitals(text, "<", ">");
}

/// Blazegraph names its subqueries `%name`.
bool names_subquery(std::string_view before) {
  before = before.substr(0, before.find_last_not_of(" \t\r\n") + 1);
  const std::size_t start = before.find_last_of(" \t\r\n{}.") + 1;
  return is_among(before.substr(start), "include") ||
         (is_among(before.substr(start), "as") && trimmed(before.substr(0, start)).ends_with('}'));
}

/// Strings hold regular expressions, date formats and prose, so a doubtful tag counts only where
/// it is the whole string.
bool is_whole_string(std::string_view text, std::size_t at, std::size_t size) {
  return at > 0 && contains("\"'", text[at - 1]) &&
         text.substr(at + size).starts_with(text[at - 1]);
}

}  // namespace

std::size_t conversion_length(std::string_view text) {
  if (!text.starts_with('%')) return 0;
  std::size_t at = 1;
  if (text.substr(at).starts_with('(')) {
    at += 1 + first_word(text.substr(2)).size();
    if (!text.substr(at++).starts_with(')')) return 0;
  }
  const std::size_t letter = text.find_first_not_of("0123456789.$[]", at);
  if (letter == npos || !contains("sdifrvq", text[letter])) return 0;
  // `%2f`, `%20d` and `%d0` are percent-encoding.
  const bool is_encoding = text.size() > 2 && is_hex(text[1]) && is_hex(text[2]);
  return is_encoding ? 0 : letter + 1;
}

std::optional<Placeholder> read_tag(std::string_view text, std::size_t at, Place place) {
  const std::string_view rest = text.substr(at, longest_tag);
  Tag tag;
  switch (rest.front()) {
    case '{': tag = read_braces(rest, place); break;
    case '$': tag = read_dollar(rest, place); break;
    case '%': tag = read_percent(rest); break;
    case '<': tag = read_angle(rest, place); break;
    case '@': tag = read_capitals(rest, "@", "@"); break;
    default: break;
  }
  if (tag.size == 0) return std::nullopt;
  const bool is_plain = rest[1] != '{' && rest[1] != '%' && rest[1] != '(';
  if (place == Place::string && (is_plain || rest[0] == '<') && !rest.starts_with("%s") &&
      !is_whole_string(text, at, tag.size)) {
    return std::nullopt;
  }
  if (place == Place::bare && rest[0] == '%' &&
      (!first_word(rest.substr(tag.size)).empty() ||
       names_subquery(text.substr(0, at).substr(at - std::min(at, longest_tag))))) {
    return std::nullopt;
  }
  if (place == Place::comment && (tag.kind == Kind::value || tag.kind == Kind::next_value)) {
    return std::nullopt;
  }
  return Placeholder{tag.kind, span_of(at, at + tag.size), place, false, tag.edition};
}

}  // namespace sparqlens::sources
