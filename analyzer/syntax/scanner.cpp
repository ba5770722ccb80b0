#include "analyzer/syntax/scanner.h"

#include <fmt/core.h>

#include <array>
#include <unordered_map>

#include "analyzer/syntax/functions.h"
#include "analyzer/syntax/limits.h"
#include "analyzer/text/escapes.h"

namespace sparqlens::syntax {

namespace {

using enum Symbol;

constexpr std::size_t longest_keyword = 15;

constexpr std::string_view option_names[] = {
    "IFP",          "INFERENCE",  "OFFBAND",
    "SAME_AS",      "SCORE",      "SCORE_LIMIT",
    "TABLE_OPTION", "TRANSITIVE", "T_CYCLES_ONLY",
    "T_DIRECTION",  "T_DISTINCT", "T_END_FLAG",
    "T_EXISTS",     "T_FINAL_AS", "T_IN",
    "T_MAX",        "T_MIN",      "T_NO_CYCLES",
    "T_NO_ORDER",   "T_OUT",      "T_SHORTEST_ONLY",
    "T_STEP",
};

const std::unordered_map<std::string_view, Symbol>& keyword_table() {
  static const auto table = [] {
    std::unordered_map<std::string_view, Symbol> words{{"TRUE", BOOLEAN}, {"FALSE", BOOLEAN}};
    for (const auto& keyword : grammar::keywords) words.emplace(keyword.text, keyword.symbol);
    for (const BuiltIn& function : built_ins()) words.emplace(function.name, BUILT_IN);
    for (const AggregateName& function : aggregate_names()) words.emplace(function.name, AGGREGATE);
    for (const std::string_view name : option_names) words.emplace(name, OPTION_NAME);
    return words;
  }();
  return table;
}

/// The classes of section 19.8, each of which holds those before it.
enum class NameClass : std::uint8_t { base, first, variable, name, none };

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

constexpr auto ascii_classes = [] {
  std::array<NameClass, 128> classes{};
  for (char32_t c = 0; c < classes.size(); ++c) classes[c] = class_of(c);
  return classes;
}();

constexpr auto iri_bytes = [] {
  std::array<bool, 256> allowed{};
  for (std::size_t c = 0; c < allowed.size(); ++c) allowed[c] = is_iri_byte(static_cast<char>(c));
  return allowed;
}();

class Scanner {
 public:
  explicit Scanner(std::string_view text) : text_(text) {}

  std::vector<Node> run() {
    tokens_.reserve(std::min<std::size_t>(text_.size() / 4 + 2, 4096));
    std::size_t at = skip_blanks(text_.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    while (at < text_.size()) {
      const Match match = token(at);
      if (match.symbol == UNKNOWN) {
        add_unknown(at);
        break;
      }
      add(match.symbol, at, match.end);
      at = skip_blanks(match.end);
    }
    const std::size_t end = tokens_.empty() ? at : tokens_.back().span.end;
    add(END, end, end);
    return std::move(tokens_);
  }

 private:
  struct Match {
    Symbol symbol = UNKNOWN;
    std::size_t end = 0;
  };

  char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }

  void add(Symbol symbol, std::size_t begin, std::size_t end) {
    const Span span{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
    tokens_.push_back({symbol, 1, span, {text_.data() + begin, end - begin}});
    if (symbol == LBRACE || symbol == LPAREN || symbol == LBRACKET) {
      if (++nesting_ > max_nesting) {
        throw OverLimit{span, fmt::format("brackets are nested more than {} deep", max_nesting)};
      }
    } else if (nesting_ > 0 && (symbol == RBRACE || symbol == RPAREN || symbol == RBRACKET)) {
      --nesting_;
    }
    if (tokens_.size() > max_tokens) {
      throw OverLimit{span, fmt::format("the query has more than {} tokens", max_tokens)};
    }
  }

  /// `author` is one unknown word to a user, not the keyword `a` and something else.
  void add_unknown(std::size_t begin) {
    std::size_t end = begin + first_character(text_.substr(begin)).length;
    if (name_length(begin, NameClass::first) > 0) {
      end = skip_name(begin, NameClass::variable);
      while (!tokens_.empty() && tokens_.back().span.end == begin &&
             std::ranges::all_of(tokens_.back().text, is_word_character)) {
        begin = tokens_.back().span.begin;
        tokens_.pop_back();
      }
    }
    add(UNKNOWN, begin, end);
  }

  std::size_t skip_blanks(std::size_t at) const {
    for (;; ++at) {
      if (peek(at) == '#') {
        while (at < text_.size() && text_[at] != '\n' && text_[at] != '\r') ++at;
      }
      const char c = peek(at);
      if (c != ' ' && c != '\n' && c != '\t' && c != '\r' && c != '\f') return at;
    }
  }

  template <class Test>
  std::size_t skip_while(std::size_t at, Test test) const {
    while (at < text_.size() && test(text_[at])) ++at;
    return at;
  }

  /// The bytes of the character there, if it is of the class; else 0.
  std::size_t name_length(std::size_t at, NameClass widest) const {
    const auto byte = static_cast<unsigned char>(peek(at));
    if (byte < ascii_classes.size()) return ascii_classes[byte] <= widest ? 1 : 0;
    const Character character = first_character(text_.substr(at));
    return class_of(character.code) <= widest ? character.length : 0;
  }

  std::size_t skip_name(std::size_t at, NameClass widest) const {
    while (const std::size_t length = name_length(at, widest)) at += length;
    return at;
  }

  /// Past name characters and the dots between them.
  std::size_t skip_dotted_name(std::size_t at) const {
    for (;;) {
      const std::size_t end = skip_name(at, NameClass::name);
      at = skip_while(end, [](char c) { return c == '.'; });
      if (at == end || name_length(at, NameClass::name) == 0) return end;
    }
  }

  Match token(std::size_t at) {
    const auto pair = [&](char second, Symbol both, Symbol one) {
      return peek(at + 1) == second ? Match{both, at + 2} : Match{one, at + 1};
    };
    switch (text_[at]) {
      case '{': return {LBRACE, at + 1};
      case '}': return {RBRACE, at + 1};
      case ')': return {RPAREN, at + 1};
      case ']': return {RBRACKET, at + 1};
      case ',': return {COMMA, at + 1};
      case ';': return {SEMICOLON, at + 1};
      case '*': return {STAR, at + 1};
      case '/': return {SLASH, at + 1};
      case '=': return {EQUAL, at + 1};
      case '(': return opening(at, ')', NIL, LPAREN);
      case '[': return opening(at, ']', ANON, LBRACKET);
      case '!': return pair('=', NOT_EQUAL, BANG);
      case '>': return pair('=', GREATER_EQUAL, GREATER);
      case '|': return pair('|', OR, PIPE);
      case '&': return pair('&', AND, UNKNOWN);
      case '^': return pair('^', CARETS, CARET);
      case '<': return either(iri(at), pair('=', LESS_EQUAL, LESS));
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

  static Match either(Match first, Match second) {
    return first.symbol != UNKNOWN ? first : second;
  }

  Match opening(std::size_t at, char closing, Symbol empty, Symbol open) const {
    const std::size_t next = skip_blanks(at + 1);
    return peek(next) == closing ? Match{empty, next + 1} : Match{open, at + 1};
  }

  Match iri(std::size_t at) const {
    for (++at;;) {
      at = skip_while(at, [](unsigned char c) { return iri_bytes[c]; });
      if (peek(at) == '>') return {IRIREF, at + 1};
      const std::size_t escape = code_point_escape_length(text_.substr(at));
      if (escape == 0) return {};
      at += escape;
    }
  }

  Match sigil_name(std::size_t at, Symbol symbol) const {
    if (name_length(at + 1, NameClass::first) == 0) return {};
    return {symbol, skip_name(at + 1, NameClass::variable)};
  }

  Match blank_label(std::size_t at) const {
    if (peek(at + 1) != ':' || name_length(at + 2, NameClass::first) == 0) return {};
    return {BLANK_LABEL, skip_dotted_name(at + 2)};
  }

  Match language(std::size_t at) const {
    const auto alphanumeric = [](char c) { return is_letter(c) || is_digit(c); };
    if (!is_letter(peek(at + 1))) return {};
    at = skip_while(at + 1, is_letter);
    while (peek(at) == '-' && alphanumeric(peek(at + 1))) at = skip_while(at + 1, alphanumeric);
    return peek(at) == '@' ? Match{LANG_PREFIX, at + 1} : Match{LANGTAG, at};
  }

  std::size_t skip_exponent(std::size_t at) const {
    if (to_upper(peek(at)) != 'E') return at;
    const std::size_t digits = at + (peek(at + 1) == '+' || peek(at + 1) == '-' ? 2 : 1);
    return is_digit(peek(digits)) ? skip_while(digits, is_digit) : at;
  }

  Match number(std::size_t begin) const {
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

  Match signed_number(std::size_t at) const {
    const Match digits = number(at + 1);
    return digits.symbol == UNKNOWN ? digits : Match{SIGNED_NUMBER, digits.end};
  }

  Match string(std::size_t at) const {
    const char quote = text_[at];
    const auto tripled = [&](std::size_t from) {
      return peek(from) == quote && peek(from + 1) == quote && peek(from + 2) == quote;
    };
    const bool is_long = tripled(at);
    for (at += is_long ? 3 : 1; at < text_.size();) {
      const char c = text_[at];
      if (c == quote && (!is_long || tripled(at))) return {STRING, at + (is_long ? 3 : 1)};
      if (!is_long && (c == '\n' || c == '\r')) break;
      const std::size_t length = c == '\\' ? string_escape_length(text_.substr(at)) : 1;
      if (length == 0) break;
      at += length;
    }
    return {};
  }

  /// Of `%41` or `\(`; else 0.
  std::size_t local_escape_length(std::size_t at) const {
    if (peek(at) == '%') return is_hex(peek(at + 1)) && is_hex(peek(at + 2)) ? 3 : 0;
    constexpr std::string_view escapable = "_~.-!$&'()*+,;=/?#@%";
    return peek(at) == '\\' && escapable.find(peek(at + 1)) != std::string_view::npos ? 2 : 0;
  }

  Match local_name(std::size_t begin) const {
    std::size_t end = begin;
    for (std::size_t at = begin;;) {
      std::size_t length = name_length(at, at == begin ? NameClass::first : NameClass::name);
      if (length == 0) length = peek(at) == ':' ? 1 : local_escape_length(at);
      if (length > 0) {
        end = at += length;
      } else if (peek(at) == '.' && at > begin) {
        ++at;
      } else {
        return {end > begin ? PNAME_LN : PNAME_NS, end};
      }
    }
  }

  Match word(std::size_t at) {
    if (name_length(at, NameClass::base) == 0) return {};
    if (at >= no_prefix_before_) {
      const std::size_t end = skip_dotted_name(at);
      if (peek(end) == ':') return local_name(end + 1);
      no_prefix_before_ = end;
    }
    return keyword(at);
  }

  /// The longest, as in `LIMIT10`.
  Match keyword(std::size_t at) const {
    std::array<char, longest_keyword> upper{};
    std::size_t length = 0;
    for (; length < upper.size() && is_word_character(peek(at + length)); ++length) {
      upper[length] = to_upper(text_[at + length]);
    }
    const auto& table = keyword_table();
    for (; length > 1; --length) {
      const auto found = table.find({upper.data(), length});
      if (found != table.end()) return {found->second, at + length};
    }
    return {text_[at] == 'a' ? IS_A : UNKNOWN, at + 1};
  }

  std::string_view text_;
  std::vector<Node> tokens_;
  std::size_t nesting_ = 0;
  /// The end of the last name that no colon followed: keeps `a.a.a.` linear.
  std::size_t no_prefix_before_ = 0;
};

}  // namespace

std::vector<Node> scan(std::string_view text) { return Scanner(text).run(); }

}  // namespace sparqlens::syntax
