#include "analyzer/syntax/parser/terminals.h"

#include <array>

#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

constexpr NameClass class_of(char32_t c) {
  const auto in = [c](char32_t low, char32_t high) { return c >= low && c <= high; };
  if (in('A', 'Z') || in('a', 'z') || in(0xC0, 0xD6) || in(0xD8, 0xF6) || in(0xF8, 0x2FF) ||
      in(0x370, 0x37D) || in(0x37F, 0x1FFF) || in(0x200C, 0x200D) || in(0x2070, 0x218F) ||
      in(0x2C00, 0x2FEF) || in(0x3001, 0xD7FF) || in(0xF900, 0xFDCF) || in(0xFDF0, 0xFFFD) ||
      in(0x10000, 0xEFFFF)) {
    return NameClass::base;
  }
  if (c == '_' || in('0', '9')) return NameClass::first;
  if (c == 0xB7 || in(0x300, 0x36F) || in(0x203F, 0x2040)) return NameClass::variable;
  return c == '-' ? NameClass::name : NameClass::none;
}

constexpr char32_t end_of_ascii = 0x80;

/// By byte.
constexpr auto ascii_classes = [] {
  std::array<NameClass, 256> classes{};
  classes.fill(NameClass::none);
  for (char32_t c = 0; c < end_of_ascii; ++c) classes[c] = class_of(c);
  return classes;
}();

Match either(Match first, Match second) { return first.symbol != UNKNOWN ? first : second; }

}  // namespace

char Terminals::peek(std::size_t at) const {
  if (at < text_.size()) return text_[at];
  ran_out_ = true;
  return '\0';
}

std::string_view Terminals::rest(std::size_t at) const {
  constexpr std::size_t longest_escape = 10;
  peek(at + longest_escape);
  return text_.substr(at);
}

template <class Test>
std::size_t Terminals::skip_while(std::size_t at, Test test) const {
  while (at < text_.size() && test(text_[at])) ++at;
  peek(at);
  return at;
}

std::size_t Terminals::word_end(std::size_t at) const {
  return name_length(at, NameClass::first) > 0 ? skip_name(at, NameClass::variable) : at;
}

std::size_t Terminals::skip_blanks(std::size_t at) const {
  for (;; ++at) {
    if (peek(at) == '#') {
      while (at < text_.size() && text_[at] != '\n' && text_[at] != '\r') ++at;
    }
    const char c = peek(at);
    if (c != ' ' && c != '\n' && c != '\t' && c != '\r' && c != '\f') return at;
  }
}

std::size_t Terminals::name_length(std::size_t at, NameClass widest) const {
  const auto byte = static_cast<unsigned char>(peek(at));
  if (byte < end_of_ascii) return ascii_classes[byte] <= widest ? 1 : 0;
  const Character character = first_character(rest(at));
  return class_of(character.code) <= widest ? character.length : 0;
}

std::size_t Terminals::skip_name(std::size_t at, NameClass widest) const {
  for (;;) {
    at = skip_while(at, [widest](unsigned char c) { return ascii_classes[c] <= widest; });
    const std::size_t length = name_length(at, widest);
    if (length == 0) return at;
    at += length;
  }
}

std::size_t Terminals::skip_dotted_name(std::size_t at) const {
  for (;;) {
    const std::size_t end = skip_name(at, NameClass::name);
    at = skip_while(end, [](char c) { return c == '.'; });
    if (at == end || name_length(at, NameClass::name) == 0) return end;
  }
}

Match Terminals::match(std::size_t at) {
  const auto pair = [&](char second, Symbol both, Symbol one) {
    return peek(at + 1) == second ? Match{both, at + 2} : Match{one, at + 1};
  };
  switch (text_[at]) {
    case '{': return pair('|', ANNOTATION_OPEN, LBRACE);
    case '}': return {RBRACE, at + 1};
    case ')':
      return peek(at + 1) == '>' && peek(at + 2) == '>' ? Match{TERM_CLOSE, at + 3}
                                                        : Match{RPAREN, at + 1};
    case '~': return {TILDE, at + 1};
    case ']': return {RBRACKET, at + 1};
    case ',': return {COMMA, at + 1};
    case ';': return {SEMICOLON, at + 1};
    case '*': return {STAR, at + 1};
    case '/': return {SLASH, at + 1};
    case '=': return {EQUAL, at + 1};
    case '(': return opening(at, ')', NIL, LPAREN);
    case '[': return opening(at, ']', ANON, LBRACKET);
    case '!': return pair('=', NOT_EQUAL, BANG);
    case '>': return either(pair('>', QUOTE_CLOSE, UNKNOWN), pair('=', GREATER_EQUAL, GREATER));
    case '|': return either(pair('}', ANNOTATION_CLOSE, UNKNOWN), pair('|', OR, PIPE));
    case '&': return pair('&', AND, UNKNOWN);
    case '^': return pair('^', CARETS, CARET);
    case '<':
      if (peek(at + 1) == '<')
        return peek(at + 2) == '(' ? Match{TERM_OPEN, at + 3} : Match{QUOTE_OPEN, at + 2};
      return either(iri(at), pair('=', LESS_EQUAL, LESS));
    case '?': return either(sigil_name(at, VAR), {QUESTION, at + 1});
    case '$': return sigil_name(at, VAR);
    case '%': return sigil_name(at, SET_NAME);
    case '+': return either(signed_number(at), {PLUS, at + 1});
    case '-': return either(signed_number(at), {DASH, at + 1});
    case '.': return either(number(at), {DOT, at + 1});
    case ':': return peek(at + 1) == '=' ? Match{ASSIGN, at + 2} : local_name(at + 1);
    case '"':
    case '\'': return string(at);
    case '@': return language(at);
    case '_': return blank_label(at);
    default: return is_digit(text_[at]) ? number(at) : word(at);
  }
}

Match Terminals::opening(std::size_t at, char closing, Symbol empty, Symbol open) const {
  const std::size_t next = skip_blanks(at + 1);
  return peek(next) == closing ? Match{empty, next + 1} : Match{open, at + 1};
}

Match Terminals::iri(std::size_t at) const {
  for (++at;;) {
    // Most of a dump is IRIs, and this spares three in four tests for the end.
    while (at + 4 <= text_.size() && is_iri_byte(text_[at]) && is_iri_byte(text_[at + 1]) &&
           is_iri_byte(text_[at + 2]) && is_iri_byte(text_[at + 3])) {
      at += 4;
    }
    at = skip_while(at, [](char c) { return is_iri_byte(c); });
    if (peek(at) == '>') return {IRIREF, at + 1};
    const std::size_t escape = code_point_escape_length(rest(at));
    if (escape == 0) return {};
    at += escape;
  }
}

Match Terminals::sigil_name(std::size_t at, Symbol symbol) const {
  if (name_length(at + 1, NameClass::first) == 0) return {};
  return {symbol, skip_name(at + 1, NameClass::variable)};
}

Match Terminals::blank_label(std::size_t at) const {
  if (peek(at + 1) != ':' || name_length(at + 2, NameClass::first) == 0) return {};
  return {BLANK_LABEL, skip_dotted_name(at + 2)};
}

Match Terminals::language(std::size_t at) const {
  if (!is_letter(peek(at + 1))) return {};
  at = skip_while(at + 1, is_letter);
  while (peek(at) == '-' && is_alphanumeric(peek(at + 1))) at = skip_while(at + 1, is_alphanumeric);
  if (peek(at) == '-' && peek(at + 1) == '-' && is_letter(peek(at + 2)))
    return {LANGTAG, skip_while(at + 2, is_letter)};
  return peek(at) == '@' ? Match{LANG_PREFIX, at + 1} : Match{LANGTAG, at};
}

std::size_t Terminals::skip_exponent(std::size_t at) const {
  if (to_upper(peek(at)) != 'E') return at;
  const std::size_t digits = at + (peek(at + 1) == '+' || peek(at + 1) == '-' ? 2 : 1);
  return is_digit(peek(digits)) ? skip_while(digits, is_digit) : at;
}

Match Terminals::number(std::size_t begin) const {
  const std::size_t whole = skip_while(begin, is_digit);
  const bool dot = peek(whole) == '.';
  if (dot && is_digit(peek(whole + 1))) {
    return {NUMBER, skip_exponent(skip_while(whole + 1, is_digit))};
  }
  if (whole == begin) return {};
  const std::size_t exponent = dot ? whole + 1 : whole;
  const std::size_t end = skip_exponent(exponent);
  return end > exponent ? Match{NUMBER, end} : Match{INTEGER, whole};
}

Match Terminals::signed_number(std::size_t at) const {
  const Match digits = number(at + 1);
  return digits.symbol == UNKNOWN ? digits : Match{SIGNED_NUMBER, digits.end};
}

Match Terminals::string(std::size_t at) const {
  const char quote = text_[at];
  const auto tripled = [&](std::size_t from) {
    return peek(from) == quote && peek(from + 1) == quote && peek(from + 2) == quote;
  };
  const bool is_long = tripled(at);
  for (at += is_long ? 3 : 1; at < text_.size();) {
    const char c = text_[at];
    if (c == quote && (!is_long || tripled(at))) return {STRING, at + (is_long ? 3 : 1)};
    if (!is_long && (c == '\n' || c == '\r')) break;
    const std::size_t length = c == '\\' ? string_escape_length(rest(at)) : 1;
    if (length == 0) break;
    at += length;
  }
  peek(at);
  return {};
}

std::size_t Terminals::local_escape_length(std::size_t at) const {
  if (peek(at) == '%') return is_hex(peek(at + 1)) && is_hex(peek(at + 2)) ? 3 : 0;
  constexpr std::string_view escapable = "_~.-!$&'()*+,;=/?#@%";
  return peek(at) == '\\' && escapable.find(peek(at + 1)) != std::string_view::npos ? 2 : 0;
}

Match Terminals::local_name(std::size_t begin) const {
  std::size_t end = begin;
  for (std::size_t at = begin;;) {
    std::size_t length = name_length(at, at == begin ? NameClass::first : NameClass::name);
    if (length == 0) length = peek(at) == ':' ? 1 : local_escape_length(at);
    if (length > 0) {
      end = at = skip_name(at + length, NameClass::name);
    } else if (peek(at) == '.' && at > begin) {
      ++at;
    } else {
      return {end > begin ? PNAME_LN : PNAME_NS, end};
    }
  }
}

Match Terminals::word(std::size_t at) {
  if (name_length(at, NameClass::base) == 0) return {};
  if (at >= no_prefix_before_) {
    const std::size_t end = skip_dotted_name(at);
    if (peek(end) == ':') return local_name(end + 1);
    no_prefix_before_ = end;
  }
  return {};
}

}  // namespace sparqlens::syntax
