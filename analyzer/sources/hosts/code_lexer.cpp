#include "analyzer/sources/hosts/code_lexer.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <utility>

#include "analyzer/text/characters.h"
#include "analyzer/text/escapes.h"
#include "analyzer/text/tokens.h"

namespace sparqlens::sources {
namespace {

using Kind = CodeToken::Kind;

/// Strings within the interpolations of strings.
constexpr int most_nested_strings = 16;

/// The escapes that only programs have: `\xe9`, `\u{1F600}` and `\101`. Gives the length, or 0.
std::size_t append_numbered(std::string& value, std::string_view escape) {
  const bool is_braced = escape.starts_with("\\u{") || escape.starts_with("\\U{");
  const bool is_hex = is_braced || escape.starts_with("\\x");
  const std::size_t start = is_braced ? 3 : is_hex ? 2 : 1;
  const std::string_view digits = escape.substr(start, is_braced ? 8 : is_hex ? 2 : 3);
  std::uint32_t code = 0;
  const auto [end, error] =
      std::from_chars(digits.data(), digits.data() + digits.size(), code, is_hex ? 16 : 8);
  const auto size = static_cast<std::size_t>(end - escape.data());
  if (error != std::errc() || (is_braced && !escape.substr(size).starts_with('}'))) return 0;
  append_code_point(value, code);
  return size + (is_braced ? 1 : 0);
}

/// Gives the length of the escape at `at`.
std::size_t add_escape(EmbeddedText& out, std::string_view text, std::size_t at, Quoting quoting,
                       const StringForm& form) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with("\\\r\n")) return 3;
  if (rest.starts_with("\\\n")) return 2;
  std::string value;
  std::size_t size = append_numbered(value, rest);
  if (size == 0) size = append_escape(value, rest);
  if (size == 1 && rest.size() > 1) {
    const bool is_space = rest[1] == 's' && form.has(StringForm::space_escape);
    if (is_space || rest[1] == quoting.quote || form.has(StringForm::loose_escapes)) {
      value = is_space ? ' ' : rest[1];
      size = 2;
    }
  }
  out.add_decoded(value, span_of(at, at + size), quoting);
  return size;
}

Quoting quoting_of(const StringForm& form) {
  unsigned traits = 0;
  if (form.has(StringForm::escapes)) traits |= Quoting::backslashes;
  if (!form.has(StringForm::many_lines)) traits |= Quoting::one_line;
  if (form.has(StringForm::brace_holes)) traits |= Quoting::doubles_braces;
  if (form.has(StringForm::dollar_holes)) traits |= Quoting::interpolates;
  return {form.close[0], static_cast<std::uint8_t>(traits)};
}

class Lexer {
 public:
  Lexer(std::string_view text, const Language& language, std::size_t at = 0, int depth = 0)
      : text_(text), language_(language), at_(at), depth_(depth) {}

  std::optional<CodeToken> next() {
    CodeToken token{.starts_line = skip_gap()};
    if (at_ >= text_.size()) return std::nullopt;
    const std::size_t begin = at_;
    while (at_ < text_.size() && is_in_name(text_[at_])) ++at_;
    token.form = form_after(text_.substr(begin, at_ - begin));
    if (token.form != nullptr) {
      const std::size_t quote = at_;
      // An apostrophe in the text of JSX opens nothing.
      if (read_string(*token.form, nullptr)) {
        token.kind = Kind::string;
      } else if (!token.form->has(StringForm::many_lines) && depth_ == 0 && quote >= read_twice_) {
        read_twice_ = std::exchange(at_, quote + 1);
      }
    } else if (at_ > begin) {
      token.kind = Kind::word;
    } else if (!skip_regex()) {
      const std::string_view pair = text_.substr(at_, 2);
      at_ += pair == "+=" || pair == "++" || pair == "==" || pair == "<-" ? 2 : 1;
    }
    at_ = std::min(at_, text_.size());
    token.span = span_of(begin, at_);
    last_ = token;
    return token;
  }

  /// From the opening quote on. False if the string is not closed.
  bool read_string(const StringForm& form, EmbeddedText* out) {
    const Quoting quoting = quoting_of(form);
    at_ += form.close.size();
    const std::string close =
        form.has(StringForm::bracketed) ? read_bracket(form) : std::string(form.close);
    while (at_ < text_.size() && !rest().starts_with(close)) {
      const char c = text_[at_];
      if (c == '\n' && !form.has(StringForm::many_lines)) return false;
      if (c == '\\' && form.has(StringForm::escapes) && out != nullptr && !opens_field(form, 1)) {
        at_ += add_escape(*out, text_, at_, quoting, form);
      } else if (c == '\\' && !form.has(StringForm::bracketed) && !opens_field(form, 1)) {
        copy(out, rest().starts_with("\\\r\n") ? 3 : 2, quoting);
      } else if (opens_field(form, 0) && rest().substr(1).starts_with(c)) {
        if (out != nullptr) out->add_decoded({&c, 1}, span_of(at_, at_ + 2), quoting);
        at_ += 2;
      } else if ((c == '{' && form.has(StringForm::brace_holes)) ||
                 (form.has(StringForm::dollar_holes) && rest().starts_with("${"))) {
        read_interpolation(out);
      } else {
        copy(out, 1, quoting);
      }
    }
    at_ += close.size();
    return at_ <= text_.size();
  }

 private:
  std::string_view rest() const { return text_.substr(std::min(at_, text_.size())); }

  bool is_in_name(char c) const {
    return is_word_character(c) || c == '$' || static_cast<unsigned char>(c) >= 0x80U ||
           (c == '.' && language_.has_dotted_names);
  }

  bool opens_field(const StringForm& form, std::size_t ahead) const {
    return form.has(StringForm::brace_holes) && at_ + ahead < text_.size() &&
           contains("{}", text_[at_ + ahead]);
  }

  void copy(EmbeddedText* out, std::size_t size, Quoting quoting) {
    const std::size_t end = std::min(at_ + size, text_.size());
    if (out != nullptr) out->copy(text_, span_of(at_, end), quoting);
    at_ = end;
  }

  /// White space and comments. Tells whether a line ends in them.
  bool skip_gap() {
    bool ends_line = false;
    while (at_ < text_.size()) {
      if (is_space(text_[at_])) {
        ends_line |= text_[at_++] == '\n';
      } else if (rest().starts_with("\\\n") || rest().starts_with("\\\r\n")) {
        at_ = text_.find('\n', at_) + 1;
      } else if (rest().starts_with(language_.line_comment) &&
                 (depth_ == 0 || language_.has_block_comments)) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else if (language_.has_block_comments && rest().starts_with("/*")) {
        at_ = std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2;
      } else {
        break;
      }
    }
    return ends_line;
  }

  /// The form of the string that opens here, after these letters.
  const StringForm* form_after(std::string_view letters) const {
    if (at_ >= text_.size() || !contains("\"'`", text_[at_])) return nullptr;
    for (const StringPrefix& prefix : language_.prefixes) {
      if (same_ignoring_case(letters, prefix.written)) letters = prefix.meant;
    }
    for (const StringForm& form : language_.strings) {
      const std::string_view own = form.open.substr(0, form.open.size() - form.close.size());
      if (same_ignoring_case(own, letters) && rest().starts_with(form.close)) return &form;
    }
    return nullptr;
  }

  /// Gives the closer.
  std::string read_bracket(const StringForm& form) {
    const std::size_t dashes = std::min(rest().find_first_not_of('-'), rest().size());
    at_ += dashes;
    const std::size_t kind = rest().empty() ? npos : std::string_view("([{").find(rest()[0]);
    if (kind == npos) return std::string(form.close);
    ++at_;
    return ")]}"[kind] + std::string(dashes, '-').append(form.close);
  }

  void read_interpolation(EmbeddedText* out) {
    const std::size_t begin = at_;
    at_ = text_.find('{', at_) + 1;
    if (depth_ < most_nested_strings) {
      Lexer inside(text_, language_, at_, depth_ + 1);
      for (int open = 1; open > 0;) {
        const std::optional<CodeToken> token = inside.next();
        if (!token) break;
        const char first = token->kind == Kind::mark ? text_[token->span.begin] : ' ';
        open += first == '{' ? 1 : first == '}' ? -1 : 0;
      }
      at_ = inside.at_;
    }
    if (out != nullptr) out->add_hole(text_.substr(begin, at_ - begin), span_of(begin, at_));
  }

  /// A slash after an operand divides; elsewhere it may open a regular expression.
  bool skip_regex() {
    if (!language_.has_regex_literals || text_[at_] != '/' || at_ < no_regex_before_) return false;
    const std::string_view last = part_of(text_, last_.span);
    if (last_.kind == Kind::word ? !is_among(last, "return typeof case in of")
                                 : last_.kind == Kind::string || is_among(last, ") ] } <")) {
      return false;
    }
    bool in_class = false;
    std::size_t end = at_ + 1;
    for (; end < text_.size() && text_[end] != '\n'; end += text_[end] == '\\' ? 2 : 1) {
      if (text_[end] == '/' && !in_class) {
        at_ = end + 1;
        return true;
      }
      in_class = text_[end] == '[' || (in_class && text_[end] != ']');
    }
    no_regex_before_ = end;
    return false;
  }

  std::string_view text_;
  const Language& language_;
  std::size_t at_;
  int depth_;
  CodeToken last_;
  /// The end of a line that was searched in vain.
  std::size_t no_regex_before_ = 0;
  /// The end of the last string that was not closed. No text is read a third time.
  std::size_t read_twice_ = 0;
};

}  // namespace

std::vector<CodeToken> lex_code(std::string_view text, const Language& language) {
  std::vector<CodeToken> tokens;
  std::vector<std::uint32_t> open;
  const auto first_of = [&](std::uint32_t index) { return text[tokens[index].span.begin]; };
  Lexer lexer(text, language);
  while (std::optional<CodeToken> token = lexer.next()) {
    const auto index = static_cast<std::uint32_t>(tokens.size());
    token->partner = index;
    token->starts_line &= open.empty() || first_of(open.back()) == '{';
    tokens.push_back(*token);
    if (token->kind != Kind::mark) continue;
    if (contains("([{", first_of(index))) {
      open.push_back(index);
    } else if (contains(")]}", first_of(index)) && !open.empty()) {
      tokens[open.back()].partner = index;
      open.pop_back();
    }
  }
  return tokens;
}

void append_string(EmbeddedText& out, std::string_view text, const CodeToken& string,
                   const Language& language) {
  const std::size_t quote = text.find(string.form->close, string.span.begin);
  Lexer(text.substr(0, string.span.end), language, quote).read_string(*string.form, &out);
}

void append_escaped(EmbeddedText& out, std::string_view text, Span content, Quoting quoting) {
  text = text.substr(0, content.end);
  for (std::size_t at = content.begin; at < text.size();) {
    const std::size_t escape = std::min(text.find('\\', at), text.size());
    out.copy(text, span_of(at, escape), quoting);
    at = escape + (escape < text.size() ? add_escape(out, text, escape, quoting, {}) : 0);
  }
}

}  // namespace sparqlens::sources
