#include "analyzer/syntax/errors/messages.h"

#include <fmt/core.h>

#include "analyzer/syntax/errors/expected.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

struct NamedCharacter {
  char32_t code;
  std::string_view name;
  /// What was meant; empty if nothing.
  std::string_view plain;
};

/// What word processors and web pages put in the place of plain characters.
constexpr NamedCharacter named_characters[] = {
    {0x00A0, "a no-break space", " "},
    {0x00AB, "an angle quote", "\""},
    {0x00AD, "a soft hyphen", ""},
    {0x00B4, "an acute accent", "'"},
    {0x00BB, "an angle quote", "\""},
    {0x2002, "an en space", " "},
    {0x2003, "an em space", " "},
    {0x2007, "a figure space", " "},
    {0x2009, "a thin space", " "},
    {0x200A, "a hair space", " "},
    {0x200B, "a zero-width space", ""},
    {0x200C, "a zero-width non-joiner", ""},
    {0x200D, "a zero-width joiner", ""},
    {0x200E, "a left-to-right mark", ""},
    {0x200F, "a right-to-left mark", ""},
    {0x2011, "a non-breaking hyphen", "-"},
    {0x2013, "an en dash", "-"},
    {0x2014, "an em dash", "-"},
    {0x2018, "a curly quote", "'"},
    {0x2019, "a curly quote", "'"},
    {0x201A, "a curly quote", "'"},
    {0x201C, "a curly quote", "\""},
    {0x201D, "a curly quote", "\""},
    {0x201E, "a curly quote", "\""},
    {0x2026, "an ellipsis", ""},
    {0x2028, "a line separator", " "},
    {0x2029, "a paragraph separator", " "},
    {0x202F, "a narrow no-break space", " "},
    {0x2060, "a word joiner", ""},
    {0x2212, "a minus sign", "-"},
    {0x3000, "an ideographic space", " "},
    {0xFEFF, "a byte-order mark", ""},
    {0xFFFD, "the replacement character", ""},
};

SyntaxError error(Span span, std::string message, std::string help) {
  return {SyntaxError::Kind::syntax, span, std::move(message), std::move(help)};
}

Span span_at(std::size_t offset, std::size_t length) { return span_of(offset, offset + length); }

const NamedCharacter* named(char32_t code) {
  const auto* found = std::ranges::find(named_characters, code, &NamedCharacter::code);
  return found != std::end(named_characters) ? found : nullptr;
}

bool is_control(char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

std::string describe_character(std::string_view text) {
  const Character character = first_character(text);
  const std::string number = fmt::format("U+{:04X}", static_cast<std::uint32_t>(character.code));
  if (const auto* known = named(character.code)) return fmt::format("{} ({})", known->name, number);
  if (character.code == ' ') return "a space";
  if (character.code == '\n' || character.code == '\r') return "a line break";
  if (is_control(character.code)) return fmt::format("a control character ({})", number);
  const std::string_view shown = text.substr(0, character.length);
  if (character.code == '`') return "a backquote";
  return character.length == 1 ? fmt::format("`{}`", shown)
                               : fmt::format("`{}` ({})", shown, number);
}

std::string describe_token(const Node& token) {
  if (token.is(Symbol::END)) return "the end of the query";
  if (token.is(Symbol::UNKNOWN) && first_character(token.text).length == token.text.size()) {
    return describe_character(token.text);
  }
  constexpr std::size_t longest = 40;
  std::size_t length = 0;
  while (length < token.text.size() && length < longest) {
    const Character character = first_character(token.text.substr(length));
    if (is_control(character.code)) break;
    length += character.length;
  }
  return fmt::format("`{}{}`", token.text.substr(0, length),
                     length < token.text.size() ? "..." : "");
}

std::optional<SyntaxError> lookalike(const Site& site) {
  if (!site.found().is(Symbol::UNKNOWN)) return std::nullopt;
  const Character character = first_character(site.rest());
  const NamedCharacter* known = named(character.code);
  if (known == nullptr) return std::nullopt;
  return error(span_at(site.found().span.begin, character.length),
               fmt::format("found {}, which SPARQL allows only in strings, IRIs and comments",
                           describe_character(site.rest())),
               known->plain.empty()  ? "remove it"
               : known->plain == " " ? "replace it with a plain space"
                                     : fmt::format("replace it with a plain `{}`", known->plain));
}

/// The prefixed name that a run of tokens without spaces begins with, if the mismatch is in it.
const Node* name_before(const Site& site) {
  constexpr std::size_t most_pieces = 8;
  for (std::size_t back = 1; back <= most_pieces; ++back) {
    const Node& token = site.before(back);
    if (token.is(Symbol::END) || token.span.end != site.before(back - 1).span.begin) break;
    if (token.is(Symbol::PNAME_LN)) return &token;
  }
  return nullptr;
}

/// `dbr:Mercury_(planet)`, `dbr:Paris,_Texas`.
std::optional<SyntaxError> unescaped_name(const Site& site) {
  constexpr std::string_view specials = "(),'&/+!";
  const Node* name = name_before(site);
  if (name == nullptr) return std::nullopt;
  std::string_view tail = site.text.substr(name->span.end);
  tail = tail.substr(0, tail.find_first_of(" \t\r\n{};"));
  while (tail.ends_with('.') || tail.ends_with(',') ||
         (tail.ends_with(')') && std::ranges::count(tail, ')') > std::ranges::count(tail, '(')))
    tail.remove_suffix(1);
  const bool may_be_call =
      std::ranges::count(site.mismatch.rules, Symbol::IriOrCall) > 0 && !name->text.ends_with('_');
  if (tail.size() < 2 || !contains(specials, tail[0]) || tail[0] == ')' || may_be_call ||
      tail.find_first_of(":?$<\"") != npos)
    return std::nullopt;
  std::string escaped(name->text);
  for (const char c : tail) escaped.append(contains(specials, c) ? "\\" : "") += c;
  return error(
      span_at(name->span.end, 1), fmt::format("a prefixed name cannot hold `{}`", tail[0]),
      fmt::format("escape it with a backslash, as in `{}`, or write the full IRI in angle brackets",
                  escaped));
}

std::optional<SyntaxError> broken_string(const Site& site) {
  const std::string_view rest = site.rest();
  if (!site.found().is(Symbol::UNKNOWN) || (rest[0] != '"' && rest[0] != '\'')) return std::nullopt;
  const std::size_t begin = site.found().span.begin;
  const std::string quotes(rest.starts_with(std::string(3, rest[0])) ? 3 : 1, rest[0]);
  const char* stops = quotes.size() == 3 ? "\\" : "\\\r\n";
  std::size_t at = rest.find_first_of(stops);
  while (at + 1 < rest.size() && at != std::string_view::npos && rest[at] == '\\') {
    const std::size_t length = string_escape_length(rest.substr(at));
    if (length == 0) {
      const std::string_view after = rest.substr(at + 1);
      return error(span_at(begin + at, 1 + first_character(after).length),
                   fmt::format("a backslash before {} is not an escape that a string can hold",
                               describe_character(after)),
                   "write a backslash as `\\\\`, also in a regular expression");
    }
    at = rest.find_first_of(stops, at + length);
  }
  return error(span_at(begin, quotes.size()), "this string is not closed",
               quotes.size() == 3 ? fmt::format("end it with `{}`", quotes)
                                  : fmt::format("end it with `{0}` on the same line, and write a "
                                                "quote inside it as `\\{0}`",
                                                quotes));
}

std::optional<SyntaxError> broken_iri(const Site& site) {
  if (!site.found().is(Symbol::LESS) || !expects(site.mismatch, Symbol::IRIREF))
    return std::nullopt;
  const std::string_view rest = site.rest();
  const std::size_t begin = site.found().span.begin;
  std::size_t at = 1;
  while (at < rest.size() && is_iri_byte(rest[at])) ++at;
  const std::size_t next = rest.find_first_of("<>\r\n", at);
  if (next == std::string_view::npos || rest[next] != '>') {
    return error(span_at(begin, at), "this IRI is not closed", "end it with `>`");
  }
  return error(
      span_at(begin + at, 1),
      fmt::format("an IRI cannot hold {}", describe_character(rest.substr(at))),
      fmt::format("remove it, or write it as `%{:02X}`", static_cast<unsigned char>(rest[at])));
}

}  // namespace

std::optional<SyntaxError> encoding_error(std::string_view text) {
  const std::string_view start = text.substr(0, 2);
  if (start == "\xFF\xFE" || start == "\xFE\xFF" ||
      (start.size() == 2 && std::ranges::count(start, '\0') == 1)) {
    return error({}, "the text is in UTF-16, not UTF-8", "save it as UTF-8");
  }
  const auto at = find_invalid_utf8(text);
  if (!at) return std::nullopt;
  return error(
      span_at(*at, 1),
      fmt::format("the byte 0x{:02X} is not UTF-8: the text may be in Latin-1 or Windows-1252",
                  static_cast<unsigned char>(text[*at])),
      "save it as UTF-8");
}

SyntaxError explain_mismatch(const Site& site, Dialect dialect) {
  for (const auto diagnose : {lookalike, unescaped_name, broken_string, broken_iri}) {
    if (auto found = diagnose(site)) return std::move(*found);
  }
  if (auto found = unread_construct(site, dialect)) return std::move(*found);
  SyntaxError unexpected =
      error(site.found().span,
            fmt::format("expected {}, found {}", describe_expected(site.mismatch),
                        describe_token(site.found())),
            likely_remedy(site));
  unexpected.is_in_values = site.mismatch.expected[static_cast<std::size_t>(Symbol::UNDEF)];
  return unexpected;
}

}  // namespace sparqlens::syntax
